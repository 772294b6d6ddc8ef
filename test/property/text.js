// Generators of awkward text, and the settings that every property shares.
import fc from 'fast-check';

/** MKPP_CASES sets the cases for each property, and MKPP_SEED the seed. */
export const settings = (quick) => ({
  numRuns: Number(process.env.MKPP_CASES ?? quick),
  seed: Number(process.env.MKPP_SEED ?? 1),
});

const pieces = [
  ...`' " \\ \\\\ $ $$ # \\# % , ( ) { } [ ] \` ; & | < > * ? ~ ! = : @ - + / .`.split(' '),
  ...[
    ' ',
    '  ',
    '\t',
    'a',
    'E',
    'EOF',
    'END',
    '%s',
    '\\n',
    '\\c',
    '-n',
    '--',
    '!n',
    '!s',
    '!e',
    '$(MAKE)',
    '${x}',
  ],
  ...['define ', 'endef', 'ifeq (a,b)', 'else', 'endif', 'include x', 'export ', '#@chunk 2', '$MKPP_EOF'],
  ...['é', 'ß', '日本', '😀', '\u00a0', '\u2028', '\u0081', '\f', '\x01', '\x7f'],
];

export const from = (parts, maxLength) =>
  fc.array(fc.constantFrom(...parts), { maxLength }).map((chosen) => chosen.join(''));

export const line = from(pieces, 7);

export const lines = fc.array(line, { maxLength: 6 });

/** Anything at all, with much that looks like make and shell. */
export const anyText = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 60 }),
  from(
    [
      ...pieces,
      ...[
        '\n',
        '\n',
        '\n\t',
        '\n\t',
        '\\\n',
        '\r\n',
        'a: b',
        ':=',
        '+=',
        '&:',
        '<<EOF',
        "<<-'END'",
        '$(',
        '${',
        '$$(',
        '$(L)',
        '$^',
      ],
      ...[
        '\n#@heredoc\n',
        '\n#@multiline\n',
        '\n#@multiline raw perl\n',
        '\n#@chunk\n',
        '\n#@allow too-new\n',
        '\nall:\n\t',
      ],
      ...[
        '\n.ONESHELL:\n',
        '\n.SHELLFLAGS = -ec\n',
        '\n.RECIPEPREFIX = >\n',
        '\n>',
        '\nifdef A\n',
        '\nelse\n',
        '\nendif\n',
      ],
      ...[
        '\ndefine V\n',
        '\nendef\n',
        '\n\tEOF\n',
        '$(V)',
        'V != ',
        '$(foreach x,$(L),a;)',
        '$(shell a)',
        '$(eval $(V))',
      ],
      ...[
        'if ',
        '; then ',
        '; fi',
        'for x in ',
        '; do ',
        '; done',
        'case x in ',
        ';;',
        ' esac',
        '[[ ',
        ' ]]',
        '((',
        'f() ',
        '&&',
        "$'",
      ],
    ],
    40,
  ),
);

/** Text as it is written where make expands it. */
export const forMake = (text) => text.replaceAll('$', '$$$$');
