// The hints that say how to give a command its list in a file.

const asFile = (line) => `L = a b c\n#@chunk as-file $(L)\nall:\n\t@${line}\n`;
const batched = (line) => `L = a b c\n#@chunk 2 $(L)\nall:\n\t@${line}\n`;
const oneByOne = 'a\nb\nc\n';
const sources = 'for n in a b; do echo "int $n;" > $n; done; echo "int main(void) { return 0; }" > c';

/** The faulty command, the spelling that its hint shows, and how to see that it worked. */
const spellings = [
  [
    'ar rcs lib.a $(L)',
    /write @\$\(L\)/,
    'ar rcs lib.a @$(L)',
    'touch a b c; make; ar t lib.a',
    oneByOne,
    ['ar'],
  ],
  [
    'tar cf x.tar $(L)',
    /write -T \$\(L\)/,
    'tar cf x.tar -T $(L)',
    'touch a b c; make; tar tf x.tar',
    oneByOne,
  ],
  [
    'zip -q x.zip $(L)',
    /write -@ < \$\(L\)/,
    'zip -q x.zip -@ < $(L)',
    'touch a b c; make; unzip -Z1 x.zip',
    oneByOne,
    ['zip', 'unzip'],
  ],
];

export default [
  ...spellings.flatMap(([faulty, hint, fixed, run, stdout, needs]) => [
    { ruleId: 'bare-list-file', hint, faulty: asFile(faulty), fixed: asFile(fixed), run, stdout, needs },
    ...(faulty.startsWith('zip')
      ? []
      : [
          {
            ruleId: 'batch-changes-result',
            hint,
            faulty: batched(faulty),
            fixed: asFile(fixed),
            run,
            stdout,
            needs,
          },
        ]),
  ]),
  {
    ruleId: 'bare-list-file',
    hint: /write @\$\(L\)/,
    faulty: asFile('$(CC) -x c -o app $(L)'),
    fixed: asFile('$(CC) -x c -o app @$(L)'),
    run: `${sources}; make && ./app && echo linked`,
    needs: ['cc'],
    stdout: 'linked\n',
  },
  {
    ruleId: 'bare-list-file',
    hint: /write xargs rm … < \$\(L\)/,
    faulty: asFile('rm -f $(L)'),
    fixed: asFile('xargs rm -f < $(L)'),
    run: 'touch a b c; make; ls',
    stdout: 'Makefile\nMakefile.in\n',
  },
  {
    ruleId: 'batch-changes-result',
    hint: /xargs cat < \$\(L\) \| sort …/,
    faulty: batched('sort $(L)'),
    fixed: asFile('xargs cat < $(L) | sort'),
    run: 'echo 3 > a; echo 2 > b; echo 1 > c; make',
    stdout: '1\n2\n3\n',
  },
];
