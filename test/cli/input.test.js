import { expect, test } from 'vitest';
import { withCommand } from '../support/command.js';

const clean = '#@heredoc\nall:\n\t@cat <<EOF\n\té 日本 😀\n\tEOF\n\t@echo a \\\n\tb\n';
const crlf = clean.replaceAll('\n', '\r\n');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const run = (content) => withCommand({ 'Makefile.in': content }, 'mkpp');

test.for([
  ['CRLF', crlf],
  ['mixed line ends', clean.replace('EOF\n', 'EOF\r\n').replace('\\\n', '\\\r\n')],
  ['CR alone', clean.replaceAll('\n', '\r')],
  ['a UTF-8 byte-order mark', `\ufeff${crlf}`],
  ['UTF-16, little end first', utf16(`\ufeff${crlf}`)],
  ['UTF-16, big end first', utf16(`\ufeff${clean}`).swap16()],
  ['UTF-16 without a mark', utf16(clean)],
  ['no final newline', clean.trimEnd()],
])('%s gives the output of the clean file', async ([, content]) => {
  const [wanted, got] = await Promise.all([run(clean), run(content)]);
  expect(wanted.stdout).toContain("'é 日本 😀'");
  expect(got).toMatchObject({ status: 0, stderr: '', stdout: wanted.stdout });
});

test('bytes that are not UTF-8 come out unchanged, beside those that are', async () => {
  const comment = Buffer.from('# caf\xe9 \xc3\xa9 \xff\xed\xa0\x80\n', 'latin1');
  const { bytes, stderr } = await run(Buffer.concat([comment, Buffer.from(clean)]));
  expect(stderr).toBe('');
  expect(bytes.includes(comment)).toBe(true);
  expect(bytes.includes('é 日本 😀')).toBe(true);
});

test.for([
  ['spaces for the tab', clean.replace('\t@cat', '    @cat'), /:3:1: error: .*spaces.*tab/],
  [
    'a no-break space for the tab',
    clean.replace('\t@cat', '\u00a0@cat'),
    /:3:1: error: .*no-break space.*tab/,
  ],
  [
    'a Latin-1 no-break space',
    Buffer.from('#@multiline\nall:\n\xa0a\n', 'latin1'),
    /:3:1: error: .*no-break space/,
  ],
  ['a space after the delimiter', clean.replace('\tEOF\n', '\tEOF \n'), /:5:1: error: trailing space/],
  ['a binary file', Buffer.from([0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0]), /:1:1: error: this is a binary file/],
  [
    'references nested too deep',
    `A = ${'$('.repeat(200_000)}`,
    /:1:2005: error: references are nested over 1,000 deep/,
  ],
])('%s is refused by name', async ([, content, message]) => {
  const { status, stdout, stderr } = await run(content);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr.length).toBeLessThan(1000);
});

test.for([
  ['a file', 'dd if=/dev/null of=big bs=1048576 seek=65 2> /dev/null; mkpp big; s=$?; rm big; exit $s'],
  ['an endless pipe', 'yes | mkpp -'],
])('%s over 64 MiB is refused', async ([, script]) => {
  expect(await withCommand({}, script)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('the limit is 64 MiB'),
  });
});

test.for([
  ['5,000,000 lines', "yes '' | head -n 5000001"],
  ['2,000,000 lines of make text', "echo define T; yes a=1 | head -n 2000000; echo endef; echo '$(eval $T)'"],
  ['2,000,000 lines of make text', "yes 'a: private b=1' | head -n 666667"],
  ['4,000,000 shell words', "printf '#@multiline\\nall:\\n\\t'; yes 'a;' | head -n 2000001 | tr -d '\\n'"],
])('more than %s are refused', async ([limit, script]) => {
  expect(await withCommand({}, `{ ${script}; } | mkpp -`)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(`the limit is ${limit}`),
  });
});

function nested(depth, read) {
  let body = 'A != echo\n';
  for (let level = 0; level < depth; level++)
    body = `define T${level}\n${body}endef\n$(eval $(${read}T${level}))\n`;
  return `#@make-version 3.81\n${body}`;
}

test('templates may be nested 100 deep, and no more', async () => {
  expect(await run(nested(100, 'value '))).toMatchObject({ status: 0, stderr: '' });
  const { status, stderr } = await run(nested(120, 'value '));
  expect([status, stderr.match(/error: .*/g)]).toEqual([
    1,
    ['error: templates are nested over 100 deep [nesting-too-deep]'],
  ]);
});
