// Formats that we do not read, told by how they open, so that a refusal can name them.
import { Refusal } from "../../support/errors.js";

/** Only this many characters at the start of a text are examined. */
const HEAD = 1 << 16;

/** Comments in the styles of all these formats. */
const COMMENTS = /^(?:\s+|(?:[%;#]|c(?=\s)|\/\/).*|\/\*[^]*?\*\/|<!--[^]*?-->)/;

const words = (text: string): string => `(?:${text.replace(/\s+/g, "|")})`;
const KRSS = words(String.raw`def(?:ine-)?(?:prim(?:itive-)?)?(?:concept|role|attribute|individual)
  in-(?:tbox|abox|knowledge-base) implies(?:_c)? equal_c equivalent disjoint instance related concept-satisfiable\?`);
const SMT = words(
  "set-(?:logic|info|option) (?:declare|define)-(?:fun|const|sort|datatypes?) assert benchmark",
);
const FRAME = words("Class ObjectProperty DataProperty Individual");
const OWL_AXIOM = words("Prefix Ontology Namespace Declaration SubClassOf EquivalentClasses ClassAssertion");

const SMCDEL = /^(?:\s|--.*\n)*VARS(?:\s|--.*\n)+\d/;

export const isInSmcdel = (text: string): boolean => SMCDEL.test(text.slice(0, HEAD));

/** A file of SMCDEL asks about one model, and so is no problem. Its `text` is kept for a caller that can answer it. */
export class SmcdelRefusal extends Refusal {
  constructor(
    readonly text: string,
    file: string,
  ) {
    super(
      `${file}: this is SMCDEL's format, whose queries are about one model and not about all; hylrun answers them if it is given just the file, and evaluates other formulas in that model with --in`,
    );
  }
}

/** Each format, and how it begins once the comments are skipped. The first that matches is named. */
const FORMATS = {
  "the TANCS format": /^input_?formula\s*\(/,
  "SPASS's dfg format": /^(?:begin_problem\s*\(|list_of_\w+\s*[.(])/,
  "Prover9's format": /^(?:(?:(?:set|clear|assign|op)\(|%).*\n|\s)*formulas\s*\(\s*\w+\s*\)\s*\./,
  "DIMACS or QDIMACS": /^p\s+w?cnf\s+\d+\s+\d/,
  "SMT-LIB": new RegExp(String.raw`^\(\s*${SMT}\s+(?!v\s)[\w(:|]`),
  "KRSS, a description logic format": new RegExp(
    String.raw`^\(\s*${KRSS}(?:\s+(?!v\s)[\w(*]|\s+\|\S+\|)|^\(full-reset\)|^\(\s*(?:and|or|some|all)\s+(?:\(|(?!v\s)\w[\w-]*\s+(?!v\s)[\w(])`,
    "i",
  ),
  "OWL in functional syntax": new RegExp(String.raw`^${OWL_AXIOM}\s*\(`),
  "OWL in Manchester syntax": new RegExp(
    String.raw`^(?:Prefix:\s*[\w-]*:\s*<|Ontology:\s*(?:<\w+:|[A-Z]\w+:)|${FRAME}:\s*\S+\s+[A-Z]\w+:)`,
  ),
  "OWL in RDF/XML": /^(?:<[?!][^]*?)?<rdf:RDF\b/,
  "OWL/XML": /^(?:<[?!][^]*?)?<(?:\w+:)?Ontology\s+\w/,
  XML: /^<\?xml\s/,
  "OWL or RDF in Turtle or N-Triples":
    /^(?:@?prefix\s+[\w-]*:\s*<\w+:|@?base\s+<\w+:|<\w+:[^\s>]+>\s|_:\w+\s+<\w+:)/i,
  "OWL or RDF in JSON-LD": /^(?:\[\s*)?\{\s*"@\w+"\s*:/,
  JSON: /^(?:\[\s*)?\{\s*"[^"\n]*"\s*:/,
  "an ontology in the OBO format": /^format-version:\s*\d/,
};

/** Which of these formats the text is in. Ask only after reading has failed: a formula may look alike. */
export function foreignFormat(text: string): string | undefined {
  let head = text.slice(0, HEAD);
  for (let skip; (skip = COMMENTS.exec(head));) head = head.slice(skip[0].length);
  return Object.entries(FORMATS).find(([, opening]) => opening.test(head))?.[0];
}
