// Where the name of an as-file list would be taken for an input.
import { expect, test } from 'vitest';
import { idsOf } from '../support/cases.js';

test.for([
  ['$(AR) rcs $@ $^', true],
  ['$(LINK) "$^"', true],
  ['javac -d out $^', true],
  ['$(AR) rcs $@ @$^', false],
  ['cc -filelist $^', false],
  ['tar cf $@ --files-from $^', false],
  ['tar cf $@ --files-from=$^', false],
  [`cc ${'-g '.repeat(30)}$^`, true],
  [`cc ${'-g '.repeat(30)}-filelist $^`, false],
  [`env ${'A=1 '.repeat(30)}cc ${'-g '.repeat(30)}$^`, true],
  [`${'$(if a,A=1,A=1) '.repeat(30)}cc ${'-g '.repeat(30)}$^`, true],
  [`cc ${'-g '.repeat(30)}-filelist ${'$(strip ) '.repeat(30)}$^`, false],
  ['cp $^ $@', false],
])('as-file in %j goes bare: %s', ([line, isBare]) => {
  expect(idsOf(`LINK = $(CC) -o $@\n#@chunk as-file $^\nall: a\n\t${line}\n`)).toEqual(
    isBare ? ['bare-list-file'] : [],
  );
});
