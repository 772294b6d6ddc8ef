// Imports flow one way, types included. Each floor may import only from those before it.
const floors = [
  'src/versions.ts',
  'src/syntax/',
  'src/report/',
  'src/analysis/',
  'src/script/',
  'src/emit/',
  'transforms/',
  'src/results.ts',
  'src/lint-project.ts',
  'src/index.ts',
  'src/cli/',
];

module.exports = {
  forbidden: [
    { name: 'no-circle', severity: 'error', from: {}, to: { circular: true } },
    ...floors.map((floor, index) => ({
      name: 'no-upward-import',
      severity: 'error',
      from: { path: `^${floor}` },
      to: { path: '^(src|transforms)/', pathNot: floors.slice(0, index + 1).map((below) => `^${below}`) },
    })),
    {
      // So the API also runs in a browser.
      name: 'only-the-command-touches-the-system',
      severity: 'error',
      from: { pathNot: '^src/cli/' },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'the-playground-uses-the-public-api',
      severity: 'error',
      from: { path: '^playground/' },
      to: { path: '^(src|transforms)/', pathNot: '^src/index.ts' },
    },
  ],
  options: { tsPreCompilationDeps: true, exclude: 'node_modules' },
};
