// The output under programs other than make.
import { expect, test } from 'vitest';
import { compile } from '../../src/index.ts';
import { generate, text } from '../support/cases.js';
import { runMake } from '../support/sandbox.js';
import { gnuMakes, makesFor, which } from '../support/tools.js';

const source = text`
  WORDS = a b c
  define TWO
  it's
  two lines
  endef
  #@heredoc
  document:
  →@cat <<'EOF'
  →$(TWO)
  →EOF
  #@multiline
  script:
  →@cd $(dir /usr)
  →pwd
  #@chunk 2 $(WORDS)
  list:
  →@echo $(WORDS)
  →@echo $(WORDS) | cat
  #@chunk as-file $(WORDS)
  as-file:
  →@cat $(WORDS)
  .SILENT: loud
  #@multiline
  loud:
  →echo $(words $(WORDS))
`;
const goals = 'document script list as-file loud';
const wanted = "it's\ntwo lines\n/\na b\nc\na b\nc\na\nb\nc\n3\n";

test.runIf(which('remake')).for(['3.81', '4.0'])(
  'remake’s own options are not taken for make’s (%s)',
  async (version) => {
    const Makefile = `${generate(source.replaceAll('\t@', '\t@exec >> log; ').replace('\techo $(words', '\texec >> log; echo $(words'), version)}`;
    for (const option of ['-x', '--trace=noshell', '--profile']) {
      const run = `remake ${option} ${goals} > /dev/null 2>&1; cat log`;
      const { stdout, litter } = await runMake({ path: which('remake') }, { Makefile }, run);
      expect([stdout, litter], option).toEqual([wanted, []]);
    }
  },
);

const strict =
  '.SHELLFLAGS = -ec\nSEEN = $(shell false; echo lost)\nflags:\n\t-@echo "[$(SEEN)]"; false; echo lost\n';

test.runIf(which('automake') && which('autoreconf')).for(['3.81', '4.0'])(
  'the output survives automake (%s)',
  async (version) => {
    const files = {
      'Makefile.am': compile(
        source.replace(/define TWO[^]*endef/, "TWO = it's$(mkpp.NL)two lines") + strict,
        {
          makeVersion: version,
          path: 'Makefile.am.in',
        },
      ).output,
      'configure.ac':
        'AC_INIT([kit],[1.0])\nAM_INIT_AUTOMAKE([foreign -Wno-portability])\nAC_CONFIG_FILES([Makefile])\nAC_OUTPUT\n',
    };
    const each = makesFor(version).map(({ path }) => `'${path}' ${goals} flags`);
    const { stdout, stderr } = await runMake(
      gnuMakes.at(-1),
      files,
      `autoreconf -i && ./configure -q && ${each.join(' && ')}`,
    );
    expect(stdout, stderr).toBe(`${wanted}[]\n`.repeat(each.length));
  },
);
