/** Checks one pack, `$PACK`, against the public key in `$KEY`, and prints the pack's hash. */
export const MANUAL_CHECK = `set -e
work=$(mktemp -d)
jq -cjS .statement "$PACK" > "$work/payload"
printf 'DSSEv1 28 application/vnd.in-toto+json %d ' $(wc -c < "$work/payload") | cat - "$work/payload" > "$work/signed"
jq -r .signature.value "$PACK" | openssl base64 -d -A > "$work/signature"
openssl pkeyutl -verify -pubin -inkey "$KEY" -rawin -in "$work/signed" -sigfile "$work/signature"
test "$(openssl dgst -sha256 -r "\${PACK%.json}.pdf" | cut -c1-64)" = "$(jq -r .statement.predicate.pdf.sha256 "$PACK")"
openssl dgst -sha256 -r "$work/payload" | cut -c1-64`;

const README = `# vyb evidence

vyb writes this branch. Do not edit, merge or force-push it.

Each pack says that one key saw one change, under one policy, with one result, after the pack before it. It
does not say that the code is safe or that an organisation meets a framework.

| Path | Holds |
| --- | --- |
| \`packs/\` | Each pack as signed JSON, with a PDF to read |
| \`keys/\` | The public keys that signed, named by fingerprint |
| \`index/\` | For each checked commit, the paths of its packs |
| \`head.json\` | The sequence, hash and path of the last pack |

## Verify

Get the public key from whoever runs vyb: anyone who can push here could replace both packs and keys.

\`\`\`sh
vyb evidence verify . --key PUBLIC.pem
\`\`\`

Without vyb, set \`PACK\` to a JSON file and \`KEY\` to the public key, and run this as a script (jq, OpenSSL 3).
It prints the pack's hash, which the next pack holds as \`chain.previous\`.

\`\`\`sh
${MANUAL_CHECK}
\`\`\`
`;

/** The files of the evidence branch that do not depend on its packs. */
export const BRANCH_FILES = [
  { path: "README.md", content: README },
  { path: ".gitattributes", content: "* -text\n" },
];
