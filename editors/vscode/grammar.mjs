// Two TextMate grammars that VS Code injects into its own grammar for make.
//
// A pragma opens a region. Its head runs up to the recipe or the variable, and its body to the recipe's end.
const r = String.raw;

/** The programs whose scripts are coloured, with VS Code's name and scope for their language. */
export const languages = [
  { id: 'python', scope: 'source.python', program: r`(?:python|pypy)[\d.]*` },
  { id: 'javascript', scope: 'source.js', program: 'node(?:js)?' },
  { id: 'perl', scope: 'source.perl', program: r`perl[\d.]*` },
  { id: 'ruby', scope: 'source.ruby', program: r`ruby[\d.]*` },
  { id: 'php', scope: 'source.php', program: r`php[\d.]*` },
  { id: 'sql', scope: 'source.sql', program: 'sqlite3' },
];

const make = { include: 'source.makefile' };
const references = { include: 'source.makefile#variables' };
const named = (name) => ({ name: `${name}.mkpp` });
const keyword = named('keyword.control');
const comment = named('comment.line.number-sign');

const pragmaLine = (names) => r`[ \t]*#@(?i:${names})(?=\s|$)`;
const opensRegion = pragmaLine('heredoc|multiline');
const condition = r` *(ifn?(?:eq|def))\b`;
/** The start of a line that does not belong to the recipe above it. */
const recipeEnd = r`^(?!\G)(?=${opensRegion}|(?!\t|\s*$| *#|${condition}))`;

const pragma = {
  match: r`^[ \t]*(#@(?i:make-version|assume(?=\s+plain-values\s*(?:#|$))|heredoc|multiline|chunk|allow))(?=\s|$)(.*)`,
  name: 'meta.pragma.mkpp',
  captures: {
    1: named('keyword.control.pragma'),
    2: {
      patterns: [
        references,
        { match: r`(?<=\s)#.*`, ...comment },
        { match: r`(?<=\s)\d[\d.]*(?!\S)`, ...named('constant.numeric') },
        { match: r`[^\s$]+`, ...named('variable.parameter') },
      ],
    },
  },
};

/** `<<EOF`, `<<-'EOF'` and the like. Its second group is the delimiter. */
const opener = r`(?<!<)(<<-?[ \t]*['"\\]?([^\s'";|&<>()\\]+)['"]?)`;

/** From the last opener on a line to its delimiter, which takes in the documents of the openers before it. */
const heredoc = (before, end) => ({
  begin: r`(${before})${opener}(?!.*[^<]<<[^<])(.*)\n?`,
  beginCaptures: {
    1: { patterns: [make] },
    2: named('keyword.operator.heredoc'),
    4: { patterns: [references] },
  },
  end,
  endCaptures: { 0: named('keyword.operator.heredoc') },
  contentName: 'string.unquoted.heredoc.mkpp',
});

const shellRecipe = {
  begin: r`^\t([@+-]*)`,
  beginCaptures: { 1: keyword },
  end: r`(?<!\\)\n`,
  name: 'meta.scope.recipe.makefile',
  patterns: [
    references,
    // A `<<` in a string, a sum or a comment opens nothing.
    { match: r`'[^']*'|"(?:\\.|[^"\\])*"|\(\(.*?\)\)`, captures: { 0: { patterns: [references] } } },
    { match: r`(?<=\s)#.*`, ...comment },
    heredoc('', r`^\t*\3$`),
  ],
};

/** `while` is tested on every line, so a string that the script leaves open ends with the recipe. */
const embedded = ({ id, scope }, lines) => ({
  ...lines,
  contentName: `meta.embedded.block.${id}`,
  patterns: [{ include: scope }],
});

const scriptRecipe = (language) =>
  embedded(language, {
    begin: r`^\t([@+-]*)`,
    beginCaptures: { 1: keyword },
    while: r`^(?![ \t]*#@)(?:\t|(?=\s*$)| *(#.*))`,
    whileCaptures: { 1: comment },
  });

function define(language) {
  const lines = { begin: r`^(?!\s*endef\b)`, while: r`^(?!\s*endef\b)` };
  return {
    begin: r`^ *((?:(?:export|override|private)\s+)*define)\s+([^\s=:+?]+).*\n?`,
    beginCaptures: { 1: keyword, 2: named('variable.other') },
    end: r`^\s*(endef)\b`,
    endCaptures: { 1: keyword },
    patterns: [language ? embedded(language, lines) : { ...lines, ...named('string.unquoted.heredoc') }],
  };
}

const head = (language) => ({
  begin: r`\G`,
  // It ends before a recipe, after a `define`, or with the delimiter of `NAME = <<END`.
  end: r`^(?!\G)(?=\t(?![ \t]*#)|${pragmaLine('multiline')}|${condition}| *end(?:ef|if)\b)|(?<=endef)|^([^\s:=#]+)$`,
  endCaptures: { 1: named('keyword.operator.heredoc') },
  patterns: [pragma, define(language), heredoc(r`^[^\t#][^#]*?`, r`^(?=\t*\3$)`), make],
});

/** A conditional may stand between a recipe's lines, or after them, and then hold rules of its own. */
const conditional = (body) => ({
  begin: r`^${condition}(.*)`,
  beginCaptures: { 1: keyword, 2: { patterns: [references] } },
  end: r`^ *(endif)\b`,
  endCaptures: { 1: keyword },
  patterns: [
    {
      match: r`^ *(else(?:\s+ifn?(?:eq|def))?)\b(.*)`,
      captures: { 1: keyword, 2: { patterns: [references] } },
    },
    {
      begin: r`${recipeEnd}(?! *endif\b)`,
      end: r`^(?= *(?:else|endif)\b)`,
      patterns: [{ include: '$self' }, make],
    },
    body,
  ],
});

function region(language, isRaw) {
  const body = { include: `#${language?.id ?? 'shell'}` };
  const start = language ? r`${pragmaLine('multiline')}[^#]*[\s/]${language.program}(?!\S)` : opensRegion;
  return {
    begin: r`^(?=${start})${isRaw ? r`(?=[^#]*#[^#]*\s(?i:raw)(?!\S))` : ''}`,
    end: recipeEnd,
    name: `meta.governed.${isRaw ? 'raw' : 'expanded'}.mkpp`,
    patterns: [head(language), body],
  };
}

const bodyOf = (id, recipe) => [
  id,
  { patterns: [pragma, recipe, conditional({ include: `#${id}` }), { include: 'source.makefile#comment' }] },
];

export const grammars = {
  pragmas: {
    scopeName: 'mkpp.pragmas',
    injectionSelector: 'L:source.makefile -meta.governed -meta.pragma -comment',
    patterns: [
      ...[...languages, undefined].flatMap((language) => [region(language, true), region(language, false)]),
      pragma,
    ],
    repository: Object.fromEntries([
      bodyOf('shell', shellRecipe),
      ...languages.map((language) => bodyOf(language.id, scriptRecipe(language))),
    ]),
  },
  // make expands its references anywhere in a script or a document, also inside the language's own strings.
  references: {
    scopeName: 'mkpp.references',
    injectionSelector: ['meta.embedded', 'string.unquoted.heredoc.mkpp']
      .map((scope) => `L:meta.governed.expanded.mkpp ${scope} -string.interpolated.makefile`)
      .join(', '),
    patterns: [references],
  },
};
