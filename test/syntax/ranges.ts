import type { Range, SourceFile, Span } from "../../src/syntax/facts.js";
import { valueParts } from "../../src/syntax/values.js";

/** Every way in which a file's facts disagree with its text. */
export function rangeFaults(file: SourceFile): string[] {
  const faults: string[] = [];
  const slice = ({ start, end }: Range) => file.text.slice(start, end);
  const check = (what: string, range: Range, holds: (text: string) => boolean = () => true) => {
    const inside = 0 <= range.start && range.start <= range.end && range.end <= file.text.length;
    if (!inside || !holds(slice(range))) {
      faults.push(`${what} at ${range.start}-${range.end}: ${JSON.stringify(slice(range).slice(0, 80))}`);
    }
  };
  const exact = (what: string, ...spans: (Span | undefined)[]) => {
    for (const span of spans) if (span) check(what, span.range, (text) => text === span.text);
  };
  const blanked = (what: string, range: Range, value: string) =>
    check(
      what,
      range,
      (text) =>
        text.length === value.length && value.split("").every((c, i) => c === text[i] || " _".includes(c)),
    );

  for (const { range, text } of file.comments) {
    check("comment", range, (found) => found === text && /^(\/[/*]|<[!?]|-->)/.test(found));
  }
  for (const { range, source } of file.imports) {
    check("import", range, (text) => text === source || text.includes("\\"));
  }
  for (const { range } of [...file.exports, ...file.blocks, ...file.skipped]) check("range", range);
  for (const { selector } of file.blocks) if (selector) blanked("selector", selector.range, selector.text);
  for (const { value, valueRange, propertyRange, range, conditions } of file.declarations) {
    blanked("value", valueRange, value);
    check("property", propertyRange, () => range.start <= propertyRange.start && valueRange.end <= range.end);
    exact("condition", ...conditions);
    for (const part of valueParts(value, valueRange.start)) blanked("value part", part.range, part.text);
  }
  for (const { params, paramsRange } of file.atRules) blanked("params", paramsRange, params);
  for (const list of file.classLists) {
    exact("condition", ...list.conditions);
    for (const token of list.tokens) {
      exact("class", token);
      check("class base", token.baseRange, (text) => text.startsWith(token.utility));
      if (token.arbitrary) check("arbitrary value", token.arbitrary.range);
    }
  }
  for (const { inputs } of file.classExpressions) exact("input", ...inputs);
  for (const element of file.elements) {
    const opens = (text: string) => text.toLowerCase().startsWith(`<${element.name.toLowerCase()}`);
    check("opening tag", element.openRange, (text) => text.startsWith("<") && text.endsWith(">"));
    check(
      "element",
      element.range,
      (text) => opens(text) || /^<(\s|\/[/*]|\w*:)/.test(text) || /[&{%]/.test(text),
    );
    for (const child of element.children) {
      if (child.kind !== "element") exact("content", child);
      check(
        "child",
        child.range,
        () => element.range.start <= child.range.start && child.range.end <= element.range.end,
      );
    }
    for (const { range, rawName, source } of element.attributes) {
      check("attribute", range, (text) => text.includes(rawName));
      exact("attribute value", source);
    }
    for (const { handler, definition } of element.events) exact("handler", handler, definition);
  }
  for (const call of file.calls) exact("argument", ...call.arguments);
  for (const { subject } of file.comparisons) exact("subject", subject);
  for (const { name, range } of [...file.bindings, ...file.customProperties]) {
    check("name", range, (text) => text === name || text.includes("\\"));
  }
  return faults;
}
