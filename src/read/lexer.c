#include "read/lexer.h"

#include <string.h>
#include <strings.h>

#include "base/word.h"

static const char *const spaces[] = {
    " ",      "\t",     "\r",     "\n",      "$",      "\\,",    "\\;",    "\\!",    "\\ ",
    "\\(",    "\\)",    "\\left", "\\right", "\u00A0", "\u2002", "\u2003", "\u2005", "\u2009",
    "\u200A", "\u200B", "\u202F", "\u205F",  "\u2060", "\u2062", "\u3000", "\uFEFF"};

static const struct {
    const char *text;
    token_kind kind;
} symbols[] = {/* a longer one before any that it starts with */
               {"+", TOKEN_PLUS},          {"-", TOKEN_MINUS},         {"^", TOKEN_POWER},
               {"**", TOKEN_POWER},        {"*", TOKEN_TIMES},         {",", TOKEN_COMMA},
               {"//", TOKEN_DIVIDE},       {"/", TOKEN_DIVIDE},        {"(", TOKEN_OPEN},
               {")", TOKEN_CLOSE},         {"{", TOKEN_OPEN},          {"}", TOKEN_CLOSE},
               {"[", TOKEN_OPEN},          {"]", TOKEN_CLOSE},         {"==", TOKEN_EQUALS},
               {"=", TOKEN_EQUALS},        {"!=", TOKEN_UNEQUAL},      {"~=", TOKEN_UNEQUAL},
               {"<>", TOKEN_UNEQUAL},      {"<=", TOKEN_AT_MOST},      {">=", TOKEN_AT_LEAST},
               {"<", TOKEN_LESS},          {">", TOKEN_GREATER},       {"%", TOKEN_REMAINDER},
               {"|", TOKEN_BAR},           {"&&", TOKEN_AND},          {"&", TOKEN_AND},
               {"!", TOKEN_NOT},           {"\u2212", TOKEN_MINUS},    {"\u2010", TOKEN_MINUS},
               {"\u2011", TOKEN_MINUS},    {"\u2012", TOKEN_MINUS},    {"\u2013", TOKEN_MINUS},
               {"\u2014", TOKEN_MINUS},    {"\u00D7", TOKEN_TIMES},    {"\u00B7", TOKEN_TIMES},
               {"\u22C5", TOKEN_TIMES},    {"\u2217", TOKEN_TIMES},    {"\u00F7", TOKEN_DIVIDE},
               {"\u2044", TOKEN_DIVIDE},   {"\u02C6", TOKEN_POWER},    {"\u221A", TOKEN_ROOT},
               {"\u221B", TOKEN_ROOT},     {"\u221C", TOKEN_ROOT},     {"\u2260", TOKEN_UNEQUAL},
               {"\u2264", TOKEN_AT_MOST},  {"\u2265", TOKEN_AT_LEAST}, {"\\cdot", TOKEN_TIMES},
               {"\\times", TOKEN_TIMES},   {"\\frac", TOKEN_FRACTION}, {"\\tfrac", TOKEN_FRACTION},
               {"\\dfrac", TOKEN_FRACTION}};

static const char *const raised[] = {"\u2070", "\u00B9", "\u00B2", "\u00B3", "\u2074", "\u2075",
                                     "\u2076", "\u2077", "\u2078", "\u2079", "\u207B", "\u207A"};
static const char raised_meaning[] = "0123456789-+";

bool lexer_take(const char **text, const char *word)
{
    if ((**text | 0x20) != (*word | 0x20))
        return false;
    const size_t length = strlen(word);
    if (strncasecmp(*text, word, length) != 0)
        return false;
    *text += length;
    return true;
}

char lexer_take_raised(const char **text)
{
    for (size_t i = 0; i < ARRAY_LENGTH(raised); i++)
        if (lexer_take(text, raised[i]))
            return raised_meaning[i];
    return 0;
}

char lexer_take_lowered(const char **text)
{
    const unsigned char *bytes = (const unsigned char *)*text; /* U+2080 to U+2089 */
    if (bytes[0] != 0xE2 || bytes[1] != 0x82 || bytes[2] < 0x80 || bytes[2] > 0x89)
        return 0;
    *text += 3;
    return (char)('0' + bytes[2] - 0x80);
}

long lexer_small_digits_value(const char *text, const char *end)
{
    long sign = 1, size = 0;
    for (char meaning; text < end && ((meaning = lexer_take_raised(&text)) != 0 ||
                                      (meaning = lexer_take_lowered(&text)) != 0);) {
        if (lexer_is_digit(meaning))
            size = size < 1L << 27 ? 10 * size + meaning - '0' : 1L << 30;
        else if (meaning == '-')
            sign = -sign;
    }
    return sign * size;
}

/* Magma's $.1, unless a later $ closes it as a LaTeX formula that starts with a tenth. */
static bool is_magma_variable(const char *text)
{
    if (strncmp(text, "$.1", 3) != 0 || lexer_name_end(text + 3) != text + 3)
        return false;
    const char *next = strchr(text + 1, '$');
    return next == NULL || strncmp(next, "$.1", 3) == 0;
}

const char *lexer_skip_space(const char *text)
{
    for (size_t i = 0; i < ARRAY_LENGTH(spaces);) {
        const bool may_be_space = (signed char)*text <= '$' || *text == '\\';
        if (i == 0 && (!may_be_space || is_magma_variable(text)))
            break;
        i = lexer_take(&text, spaces[i]) ? 0 : i + 1;
    }
    return text;
}

static bool is_letter(char c)
{
    return 'a' <= (c | 0x20) && (c | 0x20) <= 'z';
}

/* U+0380 to U+03FF */
static bool is_greek(const char *text)
{
    return (text[0] == '\xCE' || text[0] == '\xCF') && (text[1] & 0xC0) == 0x80;
}

static const char *skip_digits(const char *text)
{
    while (lexer_is_digit(*text))
        text++;
    return text;
}

static const char *number_end(const char *text)
{
    text = skip_digits(text);
    if (text[0] == '.' && lexer_is_digit(text[1]))
        text = skip_digits(text + 1);
    /* No sign after the e: 2e+1 is a polynomial in e. */
    if ((text[0] | 0x20) == 'e' && lexer_is_digit(text[1]))
        text = skip_digits(text + 1);
    return text;
}

const char *lexer_name_end(const char *text)
{
    while (is_letter(*text) || lexer_is_digit(*text) || *text == '_')
        text++;
    return text;
}

token lexer_next(const char *text)
{
    const char *start = lexer_skip_space(text), *end = start;
    if (*start == '\0')
        return (token){TOKEN_END, start, start};
    if (lexer_is_digit(start[0]) || (start[0] == '.' && lexer_is_digit(start[1])))
        return (token){TOKEN_NUMBER, start, number_end(start)};
    if (is_letter(*start) || *start == '_')
        return (token){TOKEN_NAME, start, lexer_name_end(start)};
    if (is_greek(start))
        return (token){TOKEN_NAME, start, start + 2};
    for (size_t i = 0; i < ARRAY_LENGTH(symbols); i++)
        if (lexer_take(&end, symbols[i].text))
            return (token){symbols[i].kind, start, end};
    if (*start == '$')
        return (token){TOKEN_NAME, start, start + strlen("$.1")};
    if (*start == '#')
        return (token){TOKEN_NAME, start, start + 1 + (start[1] == '1')};
    if ((*start == '"' || *start == '\'') && strchr(start + 1, *start) != NULL)
        return (token){TOKEN_TEXT, start, strchr(start + 1, *start) + 1};
    if (start[0] == '\\' && is_letter(start[1]))
        return (token){TOKEN_NAME, start + 1, lexer_name_end(start + 1)};
    while (lexer_take_raised(&end) != 0)
        continue;
    if (end > start)
        return (token){TOKEN_SUPERSCRIPT, start, end};
    do
        end++;
    while ((*end & 0xC0) == 0x80);
    return (token){TOKEN_UNKNOWN, start, end};
}
