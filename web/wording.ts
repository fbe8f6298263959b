// The library's messages name settings as a program passes them. Here they come to name the page's controls.

const EVERYWHERE = "“Premises hold everywhere”";

/** A phrase of the library's, and the page's for it. The longer phrases come first. */
const PHRASES: readonly (readonly [RegExp, string])[] = [
  [
    /\{ logic: "([^"]*)" \} names another; leave one of them out/g,
    "$1 is chosen under Logic; choose K there, or take the logic out of the text",
  ],
  [/(?:give|use|with) \{ logic: "([^"]*)" \}/g, "choose $1 under Logic"],
  [/\{ logic: "([^"]*)" \}/g, "the logic $1"],
  [/\{ (domains|terms): "([^"]*)" \}/g, "your choice of $2 $1"],
  [/this text was not read from a file/g, "the page reads no files, so paste that text here"],
  [/(?:give|use) the setting 'logic'/g, "choose it under Logic"],
  [/leave (?:it out and|out the setting 'logic' and) give/g, "choose K under Logic and give"],
  [/leave out the setting 'logic'/g, "choose K under Logic"],
  [/the setting 'logic'/g, "the Logic list"],
  [/(?:give|use) the setting 'global'/g, `tick ${EVERYWHERE}`],
  [/the setting 'global'/g, EVERYWHERE],
  [/(?:give|use) the setting 'valid'/g, "choose “Is it valid?”"],
  [/the setting 'valid'/g, "“Is it valid?”"],
  [/(?:give|use) \{ axioms: "([^"]*)" \}/g, "write $1 under Axioms"],
  [/the setting 'axioms'/g, "the Axioms field"],
  [/leave out the setting 'plain'/g, "tick “Simplify first”"],
  [/leave out \{ sorts: "erase" \}/g, "choose “TPTP, with sorts” under Syntax"],
];

/** Advice that only a program or a command can follow. */
const FOREIGN = /the setting '\w+'|\{ \w+: "[^"]*" \}|\bdocs\/\w+\.md/;

/** The first line of a message, without its place, and without advice that the page has no control for. */
export function forThePage(message: string): string {
  const line = message.split("\n")[0].replace(/^<\w+>(?::\d+:\d+)?: /, "");
  const [reason, ...advice] = PHRASES.reduce((text, [from, to]) => text.replace(from, to), line).split("; ");
  return [reason, ...advice.filter((clause) => !FOREIGN.test(clause))].join("; ");
}
