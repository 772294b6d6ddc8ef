- id: mkpp
  name: mkpp
  description: Write each Makefile again from its Makefile.in.
  entry: mkpp --write --project
  language: node
  files: (^|/)((GNUm|M|m)akefile|[^/]+\.mk)(\.in){1,2}$
  require_serial: true

- id: mkpp-check
  name: mkpp --check
  description: Fail if a Makefile is not what its Makefile.in gives.
  entry: mkpp --check --project
  language: node
  files: (^|/)((GNUm|M|m)akefile|[^/]+\.mk)(\.in){1,2}$
  require_serial: true

- id: mkpp-lint
  name: mkpp --lint
  description: Fail if a plain Makefile uses what the oldest make that you support lacks.
  entry: mkpp --lint --project
  language: node
  files: (^|/)((GNUm|M|m)akefile|[^/]+\.mk)$
  require_serial: true
