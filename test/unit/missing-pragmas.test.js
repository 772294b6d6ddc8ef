// Text that lacks its pragma or misspells it, and the quick fixes.
import { expect, test } from 'vitest';
import { compile } from '../../src/index.ts';
import { idsOf, summary, withFix } from '../support/cases.js';
import { compileFiles } from '../support/projects.js';

test.for([
  ['#@multi\nall:\n\ta\n', ['misspelt-pragma']],
  ['#@here\nall:\n\ta\n', ['misspelt-pragma']],
  ['#@oneshell\nall:\n\ta\n', ['misspelt-pragma']],
  ['#@script\nall:\n\ta\n', ['misspelt-pragma']],
  ['#@batch 100\nall:\n\ta\n', ['misspelt-pragma']],
  ['#@version 3.81\n', ['misspelt-pragma']],
  ['#@script -c make log\n#@make all\n# @script\n', []],
  ['all:\n\t#!/bin/bash\n\ta\n', ['shebang-in-recipe']],
  ['#@multiline\nall:\n\t#!/usr/bin/env python3\n\ta\n', ['shebang-in-recipe']],
  ['#@multiline python3\nall:\n\t#!/usr/bin/env python3\n\ta\n', []],
  ['SHELL = bash\n.ONESHELL:\nall:\n\t#!/usr/bin/env bash\n\ta\n', []],
  ['all:\n\tcat <<E\n\tE\n', []],
  ['define C\n#@multiline\na\nendef\nall:\n\tcat <<E\n\tE\n', ['heredoc-without-pragma']],
])('%j draws %j', ([source, ids]) => {
  expect(idsOf(source)).toEqual(ids);
});

test('a pragma in another file of the project makes a bare here-document a mistake', () => {
  const { messages } = compileFiles({
    'Makefile.in': 'include a.mk\nall:\n\tcat <<E\n\tE\n',
    'a.mk.in': '#@multiline\na:\n\tb\n',
  });
  expect(summary(messages)).toEqual(['3 warning heredoc-without-pragma']);
});

test.for([
  ['all:\n\t#@mulitline raw\n\ta\n', 'all:\n\t#@multiline raw\n\ta\n'],
  ['#@make-version 3.81\nall:\n\tcat <<E\n\tE\n', '#@make-version 3.81\nall:\n#@heredoc\n\tcat <<E\n\tE\n'],
  ['#@multiline\nall:\n\techo é $HOME\n', '#@multiline\nall:\n\techo é $$HOME\n'],
  ['define C\n  #@multiline\n  echo $HOME\nendef\n', 'define C\n  #@multiline\n  echo $$HOME\nendef\n'],
  ['#@chunk 2 # why\nall:\n\tcp $(A) $(B)\n', '#@chunk 2 $(A) # why\nall:\n\tcp $(A) $(B)\n'],
])('the first fix for %j leaves nothing to say', ([source, wanted]) => {
  const fixed = withFix(source, compile(source).messages[0].fixes[0]);
  expect([fixed, compile(fixed).messages]).toEqual([wanted, []]);
});
