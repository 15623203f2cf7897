package logfile

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"math/rand"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestNumbersAreThoseOfStrconv(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for _, cell := range rapid.SliceOfN(rapid.StringMatching(`[-+]?\d{1,22}(\.\d{1,22})?([eE][-+]?([0-3]?\d|\d{3}))?`), 10, 10).Draw(t, "cells") {
			want, _ := strconv.ParseFloat(cell, 64)
			for _, written := range []string{cell, strings.Replace(cell, ".", ",", 1)} {
				got, _, ok := scanNumber(written)
				require.True(t, ok, written)
				require.Equal(t, math.Float64bits(want), math.Float64bits(got), written)
			}
		}
	})
	for _, cell := range []string{"", "-", ".", "1,", ",1", "1e", "e1", "1_000", "1.2.3", "1,23,456", "1 2", "--1"} {
		_, _, ok := scanNumber(cell)
		require.False(t, ok, cell)
	}
}

func TestRowsAreThoseThatPackageCSVWrote(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := dialect{separator: rapid.SampledFrom([]byte(",;\t")).Draw(t, "separator")}
		cell := rapid.StringMatching(`([a1"é,;]([a"é,;\t\n ]{0,4}[a",;])?)?`)
		want := append(rapid.SliceOfN(cell, 1, 4).Draw(t, "cells"), "z")
		var text strings.Builder
		w := csv.NewWriter(&text)
		w.Comma = rune(d.separator)
		require.NoError(t, w.WriteAll([][]string{want, {"next"}}))
		file := lines{rest: text.String()}
		got, _, err := file.row(nil, d)
		require.NoError(t, err)
		require.Equal(t, want, got)
		require.Equal(t, "next\n", file.rest)
	})
}

func TestDivideRoundsTiesToEven(t *testing.T) {
	// Each is halfway between two floats, or one last digit from that.
	for _, cell := range []string{
		"9007199254740993", "9007199254740995", "9007199254740993.001", "9007199254740994.999", "4503599627370496.5", "4503599627370497.5",
		"9999999999999999999", "0.0000000000000000000", "0.000000001234567890123456789", "99999999999.999999999", "00000000000000000001.5",
	} {
		want, _ := strconv.ParseFloat(cell, 64)
		got, _, _ := scanNumber(cell)
		require.Equal(t, want, got, cell)
	}
	rng := rand.New(rand.NewSource(1))
	for range 100_000 {
		m, p := rng.Uint64()>>rng.Intn(12), rng.Intn(wordPower+1)
		cell := strconv.FormatUint(m, 10) + "e-" + strconv.Itoa(p)
		if want, _ := strconv.ParseFloat(cell, 64); divide(m, p) != want {
			t.Fatal(cell)
		}
	}
}

func TestTheFastPathAgreesWithThePlainOne(t *testing.T) {
	defer func() { useFastPath = true }()
	rapid.Check(t, func(t *rapid.T) {
		separator := rapid.SampledFrom([]string{",", ";", "\t", " ", ", ", "  "}).Draw(t, "separator")
		cell := rapid.SampledFrom([]string{"1", "2", "3", "2.5", "-3e1", "1.234", "7", "0.125", "1,5", "2,500", " 4", "5 ", "", "x", "1e999", `"6"`, "1 000", "#"})
		text := "0" + separator + "0" + separator + "0\n"
		for range rapid.IntRange(1, 4).Draw(t, "rows") {
			width := rapid.SampledFrom([]int{3, 3, 3, 3, 2, 4}).Draw(t, "width")
			text += strings.Join(rapid.SliceOfN(cell, width, width).Draw(t, "cells"), separator)
			text += rapid.SampledFrom([]string{"\n", "\r\n", ""}).Draw(t, "end")
		}
		timed := rapid.Bool().Draw(t, "timed")
		read := func(fast bool) string {
			useFastPath = fast
			return fmt.Sprint(Read(strings.NewReader(text), []string{"3", "1"}, timed))
		}
		require.Equal(t, read(false), read(true), "%q", text)
	})
}

func TestRowsDoNotAllocate(t *testing.T) {
	for _, row := range []string{"1.5,2,-3e2\n", "\"1,5\";2;3\r\n", " 1.5  2  3.000000000000000001e+00\n", "2024-01-01T10:00:00.5Z,1,2\n", "10:00:00,1,2\n"} {
		const rows = 2000
		l, err := findLayout(strings.Repeat(row, 2), []string{"1", "2", "3"})
		require.NoError(t, err)
		l.body = lines{rest: strings.Repeat(row, rows)}
		var c *clock
		if clocks := clocksFor(l.typical.cell(0)); clocks != nil {
			c = clocks[0]
		}
		require.Less(t, testing.AllocsPerRun(1, func() { _, err = l.read(true, c) }), rows/10.0, row)
		require.NoError(t, err)
	}
}

// endless gives the same text at each read.
type endless string

func (e endless) Read(p []byte) (int, error) { return copy(p, e), nil }

type oversized struct{ endless }

func (oversized) Len() int { return MaxBytes + 1 }

func TestAStreamIsReadWhole(t *testing.T) {
	want := strings.Repeat("1,2,3\r\n", 30_000)
	got, err := readText(io.MultiReader(strings.NewReader(want[:5]), strings.NewReader(want[5:])))
	require.NoError(t, err)
	require.Equal(t, want, got)
}

func TestWhatIsPastALimitIsRefused(t *testing.T) {
	readers := map[string]io.Reader{
		"line 3: the line is over 1 MiB": io.MultiReader(strings.NewReader("1,2\n1,2\n"), endless(strings.Repeat("1,", 500))),
		"over 256 MiB":                   oversized{},
		"over 10000000 lines":            strings.NewReader(strings.Repeat("\n", MaxLines+1)),
		"no data or error":               endless(""),
		"within its first 500 rows":      strings.NewReader(strings.Repeat("title\n", sampleRows) + "1,2\n"),
	}
	_, err := readAll(endless(strings.Repeat("1,2\n", 8000)), 3*maxLine)
	require.ErrorIs(t, err, errTooLarge)
	for want, r := range readers {
		_, err := Read(r, []string{"1", "2"}, false)
		require.ErrorContains(t, err, want)
	}
}
