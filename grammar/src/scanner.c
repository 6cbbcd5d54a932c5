// Hands tokens to the parser, and recovers from errors in its place.
//
// Because every token is external, tree-sitter merges no two states that expect different tokens, so `valid` says
// exactly which tokens can continue the text. At the first one that cannot, the scanner
//   1. completes the open declaration with empty tokens (COMPLETING), then
//   2. passes tokens as `skipped` until one of them begins a declaration or closes a section (SKIPPING).
// This takes linear time, and leaves every other declaration as it would be without the error.

#include <stdlib.h>

#include "tokens.h"

typedef enum { READING, COMPLETING, SKIPPING } Mode;

typedef struct {
  uint8_t mode;
  // The closing braces that belong to the broken declaration, and so cannot close a section.
  uint8_t owed_braces;
  // The declaration broke before its opening brace, whose partner is already counted in `owed_braces`.
  bool awaits_brace;
} Scanner;

// Looking no further keeps a skipped run of `a.a.a…` linear. No real name has so many segments.
enum { LONGEST_HEADER_NAME = 64 };

// In this order of preference, empty tokens complete any declaration in a bounded number of steps for each open node.
static const Token COMPLETIONS[] = {
  CLOSE_BRACE, CLOSE_BRACKET, CLOSE_PAREN, OPEN_BRACE, ASSIGN, ARROW, THEN, ELSE, COMMA,
  IDENTIFIER, STRING, INTEGER, RANGE, IN_KEYWORD, TYPE,
};

// Whether a word that is followed by `next` begins `Package.Type name {`.
static bool begins_object(TSLexer *lexer, Token next) {
  for (int segments = 0; next == DOT && segments < LONGEST_HEADER_NAME; segments++) {
    if (look_ahead(lexer) != IDENTIFIER) return false;
    next = look_ahead(lexer);
  }
  return next == IDENTIFIER && look_ahead(lexer) == OPEN_BRACE;
}

// A keyword alone proves nothing: it may be the very slip, such as a component named `type`.
static bool begins_declaration(TSLexer *lexer, Token token) {
  switch (token) {
    case IDENTIFIER:
      return begins_object(lexer, look_ahead(lexer));
    case SECTION:
      return look_ahead(lexer) == STRING && look_ahead(lexer) == OPEN_BRACE;
    case IMPORT:
      return look_ahead(lexer) == IDENTIFIER;
    case ABSTRACT:
    case FINAL:
      return look_ahead(lexer) == TYPE && begins_declaration(lexer, TYPE);
    case TYPE:
    case TUPLE:
    case ENUM:
    case CHECKS: {
      if (look_ahead(lexer) != IDENTIFIER) return false;
      Token next = look_ahead(lexer);
      if (next == STRING) next = look_ahead(lexer);
      return next == OPEN_BRACE || next == EXTENDS;
    }
    default:
      return false;
  }
}

// After a value, a word is the separator of a tuple (`3 x 4`) or begins whatever comes next.
static Token classify_word(TSLexer *lexer, const bool *valid) {
  if (!valid[COMPONENT_NAME] && !valid[SEPARATOR_WORD]) return IDENTIFIER;
  Token next = look_ahead(lexer);
  if (valid[COMPONENT_NAME]) {
    if (next == ASSIGN) return COMPONENT_NAME;
    if (begins_object(lexer, next)) return INTRUDING_WORD;
    return valid[SEPARATOR_WORD] ? SEPARATOR_WORD : COMPONENT_NAME;
  }
  if (!valid[IDENTIFIER]) return SEPARATOR_WORD;
  switch (next) {
    case INTEGER: case DECIMAL: case MALFORMED_NUMBER: case PLUS: case MINUS:
    case TRUE_KEYWORD: case FALSE_KEYWORD: case OPEN_PAREN:
      return SEPARATOR_WORD;
    case IDENTIFIER: case STRING:
      // After `freeze a = 1`, only the type of `a` can tell that `x Y` is not the next component.
      return valid[CLOSE_BRACKET] ? SEPARATOR_WORD : IDENTIFIER;
    default:
      return IDENTIFIER;
  }
}

static inline bool emit(TSLexer *lexer, Token token) {
  lexer->result_symbol = token;
  return true;
}

// The end of the token must still be marked at its start.
static bool complete(Scanner *scanner, TSLexer *lexer, const bool *valid) {
  if (scanner->mode == READING) *scanner = (Scanner){COMPLETING, 1, false};
  for (unsigned i = 0; i < sizeof COMPLETIONS / sizeof *COMPLETIONS; i++) {
    if (!valid[COMPLETIONS[i]]) continue;
    if (COMPLETIONS[i] == OPEN_BRACE) scanner->awaits_brace = true;
    return emit(lexer, COMPLETIONS[i]);
  }
  return false;
}

static bool skip(Scanner *scanner, TSLexer *lexer, const bool *valid, Token token) {
  bool resumes = token == CLOSE_BRACE ? scanner->owed_braces == 0 : begins_declaration(lexer, token);
  if (resumes && valid[token]) {
    *scanner = (Scanner){READING, 0, false};
    return emit(lexer, token);
  }
  scanner->mode = SKIPPING;
  if (token == CLOSE_BRACE && scanner->owed_braces > 0) scanner->owed_braces--;
  if (token == OPEN_BRACE) {
    if (!scanner->awaits_brace && scanner->owed_braces < UINT8_MAX) scanner->owed_braces++;
    scanner->awaits_brace = false;
  }
  return emit(lexer, SKIPPED);
}

bool tree_sitter_trlc_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
  Scanner *scanner = payload;
  while (is_space(lexer->lookahead)) lexer->advance(lexer, true);
  lexer->mark_end(lexer);

  bool between_declarations = valid[SKIPPED];
  if (scanner->mode == COMPLETING && !between_declarations) return complete(scanner, lexer, valid);

  bool is_number = is_digit(lexer->lookahead);
  Token token = lex(lexer, between_declarations || valid[INTEGER]);
  if (token == END_OF_FILE) return (!between_declarations || valid[CLOSE_BRACE]) && complete(scanner, lexer, valid);

  bool fits = token == IDENTIFIER ? valid[IDENTIFIER] || valid[COMPONENT_NAME] || valid[SEPARATOR_WORD]
                                  : token != ILLEGAL && valid[token];
  if (!fits && !between_declarations) return complete(scanner, lexer, valid);

  if (!is_number) lexer->mark_end(lexer);
  if (token == COMMENT) return emit(lexer, COMMENT);
  if (!fits || scanner->mode != READING) return skip(scanner, lexer, valid, token);
  return emit(lexer, token == IDENTIFIER ? classify_word(lexer, valid) : token);
}

void *tree_sitter_trlc_external_scanner_create(void) { return calloc(1, sizeof(Scanner)); }

void tree_sitter_trlc_external_scanner_destroy(void *payload) { free(payload); }

// While all is well the state is empty, so that it never stands in the way of reusing a node.
unsigned tree_sitter_trlc_external_scanner_serialize(void *payload, char *buffer) {
  const Scanner *scanner = payload;
  if (scanner->mode == READING) return 0;
  buffer[0] = (char)scanner->mode;
  buffer[1] = (char)scanner->owed_braces;
  buffer[2] = (char)scanner->awaits_brace;
  return 3;
}

void tree_sitter_trlc_external_scanner_deserialize(void *payload, const char *buffer, unsigned length) {
  Scanner *scanner = payload;
  *scanner = length == 3 ? (Scanner){(uint8_t)buffer[0], (uint8_t)buffer[1], buffer[2] != 0}
                         : (Scanner){READING, 0, false};
}
