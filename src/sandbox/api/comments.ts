import { z } from "zod";
import { APP_LOGIN, account, timestamp, type IssueComment } from "../model.js";
import { commentJson } from "../pull-resources.js";
import type { PullRequest } from "../pull.js";
import {
  bodyProblem,
  found,
  invalid,
  page,
  parse,
  pullOf,
  requireWrite,
  type RepositoryCall,
  type Routes,
} from "./route.js";

const Body = z.object({ body: z.string() });
const Reaction = z.object({
  content: z.enum(["+1", "-1", "laugh", "confused", "heart", "hooray", "rocket", "eyes"]),
});

function bodyOf(call: RepositoryCall): string {
  requireWrite(call.site, "pull_requests");
  const { body } = parse(Body, call.body);
  const problem = bodyProblem(call.site, body);
  if (problem) throw invalid("IssueComment", "body", problem);
  return body;
}

function commentOf({ repo, params }: RepositoryCall): { pull: PullRequest; comment: IssueComment } {
  const isWanted = ({ id }: IssueComment): boolean => id === Number(params.comment_id);
  const pull = found(repo.pulls.find(({ comments }) => comments.some(isWanted)));
  return { pull, comment: found(pull.comments.find(isWanted)) };
}

export const commentRoutes: Routes = {
  "GET /issues/{issue_number}/comments": (call) => {
    const pull = pullOf(call);
    return page(call, pull.comments, (comment) => commentJson(pull, comment));
  },

  "POST /issues/{issue_number}/comments": (call) => {
    const pull = pullOf(call);
    const comment = pull.addComment(APP_LOGIN, bodyOf(call));
    call.site.webhooks.inBackground(pull.announceComment("created", comment));
    return { status: 201, body: commentJson(pull, comment) };
  },

  "PATCH /issues/comments/{comment_id}": (call) => {
    const { pull, comment } = commentOf(call);
    const changes = { body: { from: comment.body } };
    comment.body = bodyOf(call);
    comment.updated_at = timestamp();
    call.site.webhooks.inBackground(pull.announceComment("edited", comment, { changes }));
    return { body: commentJson(pull, comment) };
  },

  "GET /issues/comments/{comment_id}/reactions": (call) =>
    page(call, commentOf(call).comment.reactions, (reaction) => reaction),

  "POST /issues/comments/{comment_id}/reactions": (call) => {
    requireWrite(call.site, "pull_requests");
    const { reactions } = commentOf(call).comment;
    const { content } = parse(Reaction, call.body);
    const earlier = reactions.find((reaction) => reaction.content === content);
    if (earlier) return { body: earlier };
    const reaction = { id: call.site.nextId(), content, user: account(APP_LOGIN) };
    reactions.push(reaction);
    return { status: 201, body: reaction };
  },
};
