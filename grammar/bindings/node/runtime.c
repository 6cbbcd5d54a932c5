// The tree-sitter runtime, found through the include path because npm may put its package anywhere.
#include "lib.c"
