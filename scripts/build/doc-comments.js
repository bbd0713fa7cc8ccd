const fs = require("node:fs");
const path = require("node:path");
const ts = require("typescript");

const FUNCTIONS_INDEX = path.join(__dirname, "../../src/functions/index.ts");

function parse(file) {
  return ts.createSourceFile(file, fs.readFileSync(file, "utf8"), ts.ScriptTarget.Latest, true);
}

/** The source files that `src/functions/index.ts` gathers, in its order. */
function functionFiles() {
  return parse(FUNCTIONS_INDEX).statements.map(({ moduleSpecifier }) =>
    path.join(path.dirname(FUNCTIONS_INDEX), `${moduleSpecifier.text}.ts`),
  );
}

function exportsValue(statement) {
  if (ts.isExportDeclaration(statement)) return !statement.isTypeOnly && statement.exportClause?.elements?.length !== 0;
  if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) return false;
  return statement.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword) ?? false;
}

const oneLine = (text) => text.replace(/\s+/g, " ").trim();

/** Splits a doc comment by hand, since TypeScript's reader takes the braces of an array constant for a type. */
function splitComment(comment) {
  const [description, ...tags] = comment
    .slice("/**".length, -"*/".length)
    .replace(/^[ \t]*\* ?/gm, "")
    .split(/^\s*@/m);
  const tagged = (name) => tags.filter((tag) => tag.split(/\s/, 1)[0] === name).map((tag) => tag.slice(name.length));
  return { description: oneLine(description), tagged: (name) => tagged(name).map(oneLine) };
}

function readParameter(text) {
  const [, bracket, name, help] = /^(\[?)(\w*)\]?\s*(?:- )?(.*)$/.exec(text);
  return { name, optional: bracket === "[", help };
}

function readExample(text = "") {
  const match = /^(=.*) gives (\S+)$/.exec(text);
  return match && Number.isFinite(Number(match[2])) ? { formula: match[1], gives: match[2] } : undefined;
}

function readFunction(statement, source) {
  const refuse = (fault) => {
    const { line } = source.getLineAndCharacterOfPosition(statement.getStart());
    throw new Error(`${source.fileName}:${line + 1}: ${statement.name?.text ?? "this export"} ${fault}`);
  };
  if (!ts.isFunctionDeclaration(statement)) refuse("is not an `export function`, so Excel would never see it");

  const { description, tagged } = splitComment(statement.jsDoc?.at(-1).getText() ?? "/** */");
  const parameters = tagged("param").map(readParameter);
  const [returns] = tagged("returns");
  const example = readExample(tagged("example")[0]);
  if (tagged("customfunction").length === 0) refuse("lacks @customfunction");
  if (!description) refuse("lacks a description");
  if (!returns) refuse("lacks @returns");
  if (!example) refuse("lacks an @example with a formula and a line `gives <number>`");
  if (parameters.length !== statement.parameters.length) refuse("needs one @param for each argument, in order");
  parameters.forEach(({ name, optional, help }, i) => {
    if (!help) refuse(`has no help for ${name}`);
    if (!optional && statement.parameters[i].questionToken) refuse(`needs brackets around the optional ${name}`);
  });
  const family = path.basename(source.fileName, ".ts");
  return { name: statement.name.text, family, description, parameters, returns, example };
}

/** The documented worksheet functions of one source file. Throws if it exports anything else. */
function readFunctionFile(file) {
  const source = parse(file);
  return source.statements.filter(exportsValue).map((statement) => readFunction(statement, source));
}

/** Every worksheet function: `{ name, family, description, parameters, returns, example }`. */
function readDocComments() {
  return functionFiles().flatMap(readFunctionFile);
}

module.exports = { readDocComments, readFunctionFile };
