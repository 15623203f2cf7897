package foreign

import (
	"strings"
	"unicode/utf8"

	"github.com/bezout/bezout/internal/text/expr"
)

// Where Unicode's mathematical alphabets begin, and their plain letters.
const (
	styledLatin  = '\U0001D400'
	styledGreek  = '\U0001D6A8'
	styledDigits = '\U0001D7CE'

	latin  = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	digits = "0123456789"
)

var (
	greek = []rune("ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ")

	// olderLetters had their codes before the styled alphabets, which leave them out.
	olderLetters = map[rune]rune{
		'ℎ': 'h', 'ℯ': 'e', 'ⅇ': 'e', 'ℊ': 'g', 'ℴ': 'o', 'ℬ': 'B', 'ℰ': 'E', 'ℱ': 'F', 'ℋ': 'H', 'ℐ': 'I',
		'ℒ': 'L', 'ℳ': 'M', 'ℛ': 'R', 'ℤ': 'Z', 'ℨ': 'Z',
	}
)

// Unicode's mathematical alphabets repeat the letters in so many styles, one after another.
const latinStyles, greekStyles, digitStyles = 13, 5, 5

// plainLetter returns the letter or digit that an equation editor has styled.
func plainLetter(c rune) rune {
	switch {
	case styledLatin <= c && int(c-styledLatin) < latinStyles*len(latin):
		return rune(latin[int(c-styledLatin)%len(latin)])
	case styledGreek <= c && int(c-styledGreek) < greekStyles*len(greek):
		return greek[int(c-styledGreek)%len(greek)]
	case styledDigits <= c && int(c-styledDigits) < digitStyles*len(digits):
		return rune(digits[int(c-styledDigits)%len(digits)])
	case c >= utf8.RuneSelf && olderLetters[c] != 0:
		return olderLetters[c]
	}
	return c
}

func plainSpace(c rune) rune {
	switch {
	case c == '\v' || c == '\f' || c == '\u0085' || c == '\u2028' || c == '\u2029':
		return '\n'
	case c >= utf8.RuneSelf && expr.IsSpace(c):
		return ' '
	}
	return c
}

// plainCharacters brings letters, spaces and operators to ASCII, one character for
// one, so that the patterns need know no other and the columns stay.
func (r *reader) plainCharacters(t text) text {
	t = t.after(len(t.s) - len(strings.TrimPrefix(t.s, "\uFEFF"))).mapped(plainSpace)
	if !r.hasStyledVariable(t) {
		t = t.mapped(plainLetter)
	}
	r.doubtDeadTime(t) // which needs the typeset minus signs
	return t.mapped(expr.Plain)
}

// hasStyledVariable reports whether the first styled word is a variable as it stands.
func (r *reader) hasStyledVariable(t text) bool {
	if r.variables == nil {
		return false
	}
	for start, end := range words(t.s) {
		if w := t.s[start:end]; strings.Map(plainLetter, w) != w {
			return r.variables(w)
		}
	}
	return false
}
