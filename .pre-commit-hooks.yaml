- id: mkpp
  name: mkpp
  description: Write each Makefile again from its Makefile.in.
  entry: mkpp --write
  language: node
  files: (^|/)((GNUm|M|m)akefile|[^/]+\.mk)\.in$

- id: mkpp-check
  name: mkpp --check
  description: Fail if a Makefile is not what its Makefile.in gives.
  entry: mkpp --check
  language: node
  files: (^|/)((GNUm|M|m)akefile|[^/]+\.mk)\.in$
