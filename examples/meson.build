# A project of its own. It uses an installed treecert, or else a copy in subprojects/treecert.
project('treecert-examples', 'c', default_options: ['c_std=c11', 'buildtype=release'])

treecert = dependency('treecert', version: '>=1.0')
executable('from_memory', 'from_memory.c', dependencies: treecert)
executable('tree_search', 'tree_search.c', dependencies: treecert)
