// The hints for a stray $ or #! in a script.

export default [
  {
    ruleId: 'single-dollar',
    hint: /write \$\$HOME for a dollar sign/,
    faulty: '#@multiline\nall:\n\t@echo "$HOME/x"\n',
    fixed: '#@multiline\nall:\n\t@echo "$$HOME/x"\n',
    run: 'HOME=/home make',
    stdout: '/home/x\n',
  },
  {
    ruleId: 'single-dollar',
    hint: /add raw to the pragma/,
    faulty: "#@heredoc\nall:\n\t@cat <<'EOF'\n\t'$.a'\n\tEOF\n",
    fixed: "#@heredoc raw\nall:\n\t@cat <<'EOF'\n\t'$.a'\n\tEOF\n",
    stdout: "'$.a'\n",
  },
  {
    ruleId: 'shebang-in-recipe',
    hint: /put #@multiline perl -l above the rule/,
    faulty: 'all:\n\t#!/usr/bin/env perl -l\n\tprint 1;\n',
    fixed: '#@multiline perl -l\nall:\n\t@print 1;\n',
    needs: ['perl'],
    stdout: '1\n',
  },
];
