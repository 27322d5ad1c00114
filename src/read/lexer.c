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
} symbols[] = {{"+", TOKEN_PLUS},           {"-", TOKEN_MINUS},         {"**", TOKEN_POWER},
               {"*", TOKEN_TIMES},          {"/", TOKEN_DIVIDE},        {"^", TOKEN_POWER},
               {"(", TOKEN_OPEN},           {")", TOKEN_CLOSE},         {"{", TOKEN_OPEN},
               {"}", TOKEN_CLOSE},          {"[", TOKEN_OPEN},          {"]", TOKEN_CLOSE},
               {",", TOKEN_COMMA},          {"=", TOKEN_EQUALS},        {"\u2212", TOKEN_MINUS},
               {"\u2010", TOKEN_MINUS},     {"\u2011", TOKEN_MINUS},    {"\u2012", TOKEN_MINUS},
               {"\u2013", TOKEN_MINUS},     {"\u2014", TOKEN_MINUS},    {"\u00D7", TOKEN_TIMES},
               {"\u00B7", TOKEN_TIMES},     {"\u22C5", TOKEN_TIMES},    {"\u2217", TOKEN_TIMES},
               {"\u00F7", TOKEN_DIVIDE},    {"\u2044", TOKEN_DIVIDE},   {"\u02C6", TOKEN_POWER},
               {"\\cdot", TOKEN_TIMES},     {"\\times", TOKEN_TIMES},   {"\\frac", TOKEN_FRACTION},
               {"\\tfrac", TOKEN_FRACTION}, {"\\dfrac", TOKEN_FRACTION}};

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

const char *lexer_skip_space(const char *text)
{
    for (size_t i = 0; i < ARRAY_LENGTH(spaces);)
        i = lexer_take(&text, spaces[i]) ? 0 : i + 1;
    return text;
}

static bool is_digit(char c)
{
    return '0' <= c && c <= '9';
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
    while (is_digit(*text))
        text++;
    return text;
}

static const char *number_end(const char *text)
{
    text = skip_digits(text);
    if (text[0] == '.' && is_digit(text[1]))
        text = skip_digits(text + 1);
    /* No sign after the e: 2e+1 is a polynomial in e. */
    if ((text[0] | 0x20) == 'e' && is_digit(text[1]))
        text = skip_digits(text + 1);
    return text;
}

static const char *name_end(const char *text)
{
    while (is_letter(*text) || is_digit(*text) || *text == '_')
        text++;
    return text;
}

token lexer_next(const char *text)
{
    const char *start = lexer_skip_space(text), *end = start;
    if (*start == '\0')
        return (token){TOKEN_END, start, start};
    if (is_digit(start[0]) || (start[0] == '.' && is_digit(start[1])))
        return (token){TOKEN_NUMBER, start, number_end(start)};
    if (is_letter(*start))
        return (token){TOKEN_NAME, start, name_end(start)};
    if (is_greek(start))
        return (token){TOKEN_NAME, start, start + 2};
    for (size_t i = 0; i < ARRAY_LENGTH(symbols); i++)
        if (lexer_take(&end, symbols[i].text))
            return (token){symbols[i].kind, start, end};
    if (start[0] == '\\' && is_letter(start[1]))
        return (token){TOKEN_NAME, start + 1, name_end(start + 1)};
    while (lexer_take_raised(&end) != 0)
        continue;
    if (end > start)
        return (token){TOKEN_SUPERSCRIPT, start, end};
    do
        end++;
    while ((*end & 0xC0) == 0x80);
    return (token){TOKEN_UNKNOWN, start, end};
}
