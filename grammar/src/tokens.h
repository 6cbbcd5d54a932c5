// TRLC's lexical rules. Which token a piece of text is does not depend on where it stands.

#ifndef TRLC_TOKENS_H_
#define TRLC_TOKENS_H_

#include "tree_sitter/parser.h"

// In the order of `externals` in grammar.js.
typedef enum Token {
  ABS, ABSTRACT, AND, CHECKS, ELSE, ELSIF, ENUM, ERROR_KEYWORD, EXISTS, EXTENDS, FALSE_KEYWORD, FATAL, FINAL,
  FORALL, FREEZE, IF, IMPLIES, IMPORT, IN_KEYWORD, NOT, NULL_KEYWORD, OPTIONAL_KEYWORD, OR, PACKAGE, SECTION,
  SEPARATOR, THEN, TRUE_KEYWORD, TUPLE, TYPE, WARNING, XOR,

  OPEN_PAREN, CLOSE_PAREN, OPEN_BRACKET, CLOSE_BRACKET, OPEN_BRACE, CLOSE_BRACE, COMMA, DOT, ASSIGN, STAR, SLASH,
  PERCENT, PLUS, MINUS, LESS, GREATER, AT, COLON, SEMICOLON,
  POWER, EQUAL, LESS_EQUAL, GREATER_EQUAL, NOT_EQUAL, ARROW, RANGE,

  IDENTIFIER, COMPONENT_NAME, SEPARATOR_WORD, INTRUDING_WORD, INTEGER, DECIMAL, MALFORMED_NUMBER, STRING, COMMENT,
  SKIPPED,

  // The grammar has no place for these two.
  ILLEGAL, END_OF_FILE,
} Token;

enum { KEYWORD_COUNT = XOR + 1, LONGEST_KEYWORD = 9 };

// Sorted, for a binary search.
static const char KEYWORDS[KEYWORD_COUNT][LONGEST_KEYWORD + 1] = {
  "abs", "abstract", "and", "checks", "else", "elsif", "enum", "error", "exists", "extends", "false", "fatal", "final",
  "forall", "freeze", "if", "implies", "import", "in", "not", "null", "optional", "or", "package", "section",
  "separator", "then", "true", "tuple", "type", "warning", "xor",
};

static inline void advance(TSLexer *lexer) { lexer->advance(lexer, false); }

// A NUL character reads as 0, as the end does.
static inline bool at_end(TSLexer *lexer) { return lexer->lookahead == 0 && lexer->eof(lexer); }

static inline bool accept(TSLexer *lexer, int32_t c) {
  if (lexer->lookahead != c) return false;
  advance(lexer);
  return true;
}

static inline bool is_digit(int32_t c) { return c >= '0' && c <= '9'; }
static inline bool is_letter(int32_t c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

static inline bool is_space(int32_t c) {
  if (c < 0x85) return (c >= 0x1c && c <= ' ') || (c >= '\t' && c <= '\r');
  return c == 0x85 || c == 0xa0 || c == 0x1680 || (c >= 0x2000 && c <= 0x200a) || c == 0x2028 || c == 0x2029 ||
         c == 0x202f || c == 0x205f || c == 0x3000;
}

// 16 for a character that is no digit in any base.
static inline int digit_value(int32_t c) {
  if (is_digit(c)) return c - '0';
  if (c >= 'a' && c <= 'f') return c - 'a' + 10;
  if (c >= 'A' && c <= 'F') return c - 'A' + 10;
  return 16;
}

static Token lex_word(TSLexer *lexer) {
  char word[LONGEST_KEYWORD + 1];
  unsigned length = 0;
  bool may_be_keyword = true;
  for (int32_t c = lexer->lookahead; is_letter(c) || is_digit(c) || c == '_'; c = lexer->lookahead) {
    if (c < 'a' || length == LONGEST_KEYWORD) may_be_keyword = false;
    if (may_be_keyword) word[length++] = (char)c;
    advance(lexer);
  }
  if (!may_be_keyword) return IDENTIFIER;
  word[length] = 0;

  for (int low = 0, high = KEYWORD_COUNT; low < high;) {
    int middle = (low + high) / 2;
    unsigned i = 0;
    while (word[i] != 0 && word[i] == KEYWORDS[middle][i]) i++;
    if (word[i] == KEYWORDS[middle][i]) return (Token)middle;
    if (word[i] < KEYWORDS[middle][i]) high = middle;
    else low = middle + 1;
  }
  return IDENTIFIER;
}

// Only the character after a point tells `1.5` from `1..5`, so a number marks its own end, if asked to.
// A malformed number ends before the character that is wrong.
static Token lex_number(TSLexer *lexer, bool mark) {
  int base = 10;
  bool needs_digit = false;
  if (accept(lexer, '0')) {
    base = accept(lexer, 'x') ? 16 : accept(lexer, 'b') ? 2 : 10;
    needs_digit = base != 10;
  }
  Token token = INTEGER;
  for (;;) {
    for (; digit_value(lexer->lookahead) < base; advance(lexer)) needs_digit = false;
    if (mark) lexer->mark_end(lexer);
    if (needs_digit || digit_value(lexer->lookahead) < 16) return MALFORMED_NUMBER;
    if (accept(lexer, '.')) {
      if (lexer->lookahead == '.') return token;
      if (token == DECIMAL || base != 10) return MALFORMED_NUMBER;
      token = DECIMAL;
    } else if (!accept(lexer, '_')) {
      return token;
    }
    needs_digit = true;
  }
}

static Token lex_triple_quoted(TSLexer *lexer, int32_t quote) {
  for (int quotes = 0; quotes < 3; advance(lexer)) {
    if (at_end(lexer)) return ILLEGAL;
    quotes = lexer->lookahead == quote ? quotes + 1 : 0;
  }
  return STRING;
}

static Token lex_double_quoted(TSLexer *lexer) {
  if (accept(lexer, '"')) return accept(lexer, '"') ? lex_triple_quoted(lexer, '"') : STRING;
  for (;;) {
    int32_t c = lexer->lookahead;
    if (c == '\n' || at_end(lexer)) return ILLEGAL;
    advance(lexer);
    if (c == '"') return STRING;
    if (c == '\\') accept(lexer, '"');
  }
}

// The star that opens a comment may also close it, and a comment that is never closed runs to the end of the file.
static Token lex_after_slash(TSLexer *lexer) {
  if (lexer->lookahead == '/') {
    while (lexer->lookahead != '\n' && !at_end(lexer)) advance(lexer);
    return COMMENT;
  }
  if (lexer->lookahead != '*') return SLASH;
  while (!at_end(lexer)) {
    bool star = lexer->lookahead == '*';
    advance(lexer);
    if (star && accept(lexer, '/')) break;
  }
  return COMMENT;
}

// Reads the token that starts at the current character. Numbers mark their end if `mark` is set; no other token does.
static Token lex(TSLexer *lexer, bool mark) {
  int32_t c = lexer->lookahead;
  if (is_letter(c)) return lex_word(lexer);
  if (is_digit(c)) return lex_number(lexer, mark);
  if (at_end(lexer)) return END_OF_FILE;
  advance(lexer);
  switch (c) {
    case '(': return OPEN_PAREN;
    case ')': return CLOSE_PAREN;
    case '[': return OPEN_BRACKET;
    case ']': return CLOSE_BRACKET;
    case '{': return OPEN_BRACE;
    case '}': return CLOSE_BRACE;
    case ',': return COMMA;
    case '%': return PERCENT;
    case '+': return PLUS;
    case '-': return MINUS;
    case '@': return AT;
    case ':': return COLON;
    case ';': return SEMICOLON;
    case '.': return accept(lexer, '.') ? RANGE : DOT;
    case '*': return accept(lexer, '*') ? POWER : STAR;
    case '<': return accept(lexer, '=') ? LESS_EQUAL : LESS;
    case '>': return accept(lexer, '=') ? GREATER_EQUAL : GREATER;
    case '!': return accept(lexer, '=') ? NOT_EQUAL : ILLEGAL;
    case '=': return accept(lexer, '=') ? EQUAL : accept(lexer, '>') ? ARROW : ASSIGN;
    case '/': return lex_after_slash(lexer);
    case '"': return lex_double_quoted(lexer);
    case '\'': return accept(lexer, '\'') && accept(lexer, '\'') ? lex_triple_quoted(lexer, '\'') : ILLEGAL;
    default: return ILLEGAL;
  }
}

// The next token after the marked end of the current one.
static Token look_ahead(TSLexer *lexer) {
  for (;;) {
    while (is_space(lexer->lookahead)) advance(lexer);
    Token token = lex(lexer, false);
    if (token != COMMENT) return token;
  }
}

#endif
