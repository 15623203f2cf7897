package contract

import (
	"go/doc"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// texts returns the content of each file that matches a pattern.
func texts(t *testing.T, patterns ...string) map[string]string {
	all := map[string]string{}
	for _, pattern := range patterns {
		names, err := filepath.Glob(pattern)
		require.NoError(t, err)
		require.NotEmpty(t, names, pattern)
		for _, name := range names {
			text, err := os.ReadFile(name)
			require.NoError(t, err)
			all[name] = strings.ReplaceAll(string(text), "\r\n", "\n")
		}
	}
	return all
}

func manual(t *testing.T) map[string]string { return texts(t, "README.md", "docs/*.md") }

func squeezed(text string) string { return strings.Join(strings.Fields(text), " ") }

// wholeLines puts a line break around each line, so that only whole lines can match.
func wholeLines(text string) string {
	return "\n" + regexp.MustCompile(`(?m)^ +`).ReplaceAllString(strings.TrimSpace(text), "") + "\n"
}

// A shown is code that the manual may quote, with the output that go test checks it against.
type shown struct{ code, output string }

// exampleFunctions returns the Example functions of a Go file.
func exampleFunctions(t *testing.T, name, text string) []shown {
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, name, text, parser.ParseComments)
	require.NoError(t, err)
	var all []shown
	for _, e := range doc.Examples(file) {
		body := text[positions.Position(e.Code.Pos()).Offset:positions.Position(e.Code.End()).Offset]
		all = append(all, shown{code: body, output: e.Output})
	}
	return all
}

// quotable returns every Example function, and every file of a program under examples.
// A program's output is that of the Examples in its folder.
func quotable(t *testing.T) []shown {
	var all []shown
	for name, text := range texts(t, "example*_test.go", "*/example*_test.go") {
		all = append(all, exampleFunctions(t, name, text)...)
		all = append(all, shown{code: text}) // for the helpers of the Examples
	}
	outputs := map[string]string{}
	for name, text := range texts(t, "examples/*/*_test.go") {
		for _, e := range exampleFunctions(t, name, text) {
			outputs[filepath.Dir(name)] += e.output
		}
	}
	for name, text := range texts(t, "examples/*/*.go", "examples/*/testdata/*.c") {
		all = append(all, shown{code: text, output: outputs[filepath.Dir(name)]})
	}
	return all
}

var fencedBlock = regexp.MustCompile("(?s)```(\\w*)\n(.*?)```")

// misquoted returns the blocks of a page that the examples do not bear out.
//
// A block marked go or c must be an excerpt of an example. One that starts with a package
// clause must run to the end of its file, so that it can be pasted. A block marked output
// must be consecutive lines of what is printed by the example that was quoted last.
func misquoted(page string, examples []shown) (wrong []string) {
	var quoted []shown
	for _, block := range fencedBlock.FindAllStringSubmatch(page, -1) {
		language, text := block[1], block[2]
		switch language {
		case "go", "c":
			has := strings.Contains
			if strings.HasPrefix(text, "package ") {
				has = strings.HasSuffix
			}
			quoted = slices.DeleteFunc(slices.Clone(examples), func(e shown) bool { return !has(squeezed(e.code), squeezed(text)) })
			if len(quoted) == 0 {
				wrong = append(wrong, text)
			}
		case "output":
			prints := func(e shown) bool { return strings.Contains(wholeLines(e.output), wholeLines(text)) }
			if !slices.ContainsFunc(quoted, prints) {
				wrong = append(wrong, text)
			}
		}
	}
	return wrong
}

// Examples are compiled and run, so an excerpt of one cannot go stale.
func TestCodeAndOutputInDocsComeFromExamples(t *testing.T) {
	examples := quotable(t)
	for name, page := range manual(t) {
		assert.Empty(t, misquoted(page, examples), "%s shows code or output that no example has", name)
	}
}

func TestCodeInTheModulesDocComesFromAnExample(t *testing.T) {
	var code strings.Builder
	for _, line := range regexp.MustCompile(`(?m)^//\t(.*\n)`).FindAllStringSubmatch(texts(t, "doc.go")["doc.go"], -1) {
		code.WriteString(line[1])
	}
	require.NotEmpty(t, code.String())
	assert.Empty(t, misquoted("```go\n"+code.String()+"```", quotable(t)))
}

func TestMisquotesAreCaught(t *testing.T) {
	examples := []shown{{"package main\na()\n\tb()", "12\n3\n4\n"}, {"c()", "5\n"}}
	block := func(language, text string) string { return "```" + language + "\n" + text + "\n```\n" }
	assert.Empty(t, misquoted(block("go", "package main\na()\nb()")+block("output", "3\n4")+block("sh", "ls"), examples))
	for fault, page := range map[string]string{
		"code of no example":        block("go", "d()"),
		"C of no example":           block("c", "d()"),
		"a program cut short":       block("go", "package main\na()"),
		"output without code":       block("output", "5"),
		"another example's output":  block("go", "a()") + block("output", "5"),
		"part of a line":            block("go", "a()") + block("output", "2"),
		"output with a line missed": block("go", "a()") + block("output", "12\n4"),
	} {
		assert.Len(t, misquoted(page, examples), 1, fault)
	}
}

// anchors returns the names under which GitHub links to the headings of a page.
func anchors(page string) (all []string) {
	punctuation := regexp.MustCompile(`[^\pL\pN _-]`)
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)`).FindAllStringSubmatch(page, -1) {
		words := punctuation.ReplaceAllString(strings.ToLower(heading[1]), "")
		all = append(all, strings.ReplaceAll(words, " ", "-"))
	}
	return all
}

func TestLinksInDocsLeadSomewhere(t *testing.T) {
	links := regexp.MustCompile(`\]\(([\w./-]*)(?:#([\w-]+))?\)`)
	pages := manual(t)
	for name, page := range pages {
		for _, link := range links.FindAllStringSubmatch(page, -1) {
			target, anchor := name, link[2]
			if link[1] != "" {
				target = filepath.Join(filepath.Dir(name), link[1])
			}
			_, err := os.Stat(target)
			assert.NoError(t, err, name)
			if anchor != "" {
				assert.Contains(t, anchors(pages[target]), anchor, "%s links to %s", name, target)
			}
		}
	}
}

func TestTheIndexListsEveryPage(t *testing.T) {
	pages := texts(t, "docs/*.md")
	index := filepath.Join("docs", "README.md")
	for name := range pages {
		listed := strings.Contains(pages[index], "]("+filepath.Base(name)+")")
		assert.True(t, listed || name == index, "%s does not list %s", index, name)
	}
}
