package identify_test

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/identify"
)

var (
	csvByName   = identify.Columns{Time: "t", Input: "u", Output: "y"}
	csvByNumber = identify.Columns{Time: "1", Input: "2", Output: "3"}
)

func csvRead(text string, c identify.Columns) (identify.Data, error) {
	return identify.ReadCSV(strings.NewReader(text), c)
}

func csvWanted() identify.Data {
	return identify.Data{Time: []float64{0, 0.5, 1}, U: []float64{0, 50, 50}, Y: []float64{20.9, -1.25, 1021.5}, Period: big.NewRat(1, 2)}
}

func csvUTF16(text string, order binary.AppendByteOrder) string {
	var raw []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		raw = order.AppendUint16(raw, unit)
	}
	return string(raw)
}

func TestReadCSVGivesTheSameDataForEveryMixOfHabits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pick := func(name string, from ...string) string { return rapid.SampledFrom(from).Draw(t, name) }
		maybe := func(name string) bool { return rapid.Bool().Draw(t, name) }
		separator, mark := pick("separator", ",", ", ", ";", " ; ", "\t", " ", "   "), pick("mark", ".", ",")
		quoted, trailing, extra := maybe("quoted"), maybe("trailing"), pick("extra", "none", "ok", "")
		if extra == "" && strings.Trim(separator, " ") == "" {
			extra = "none"
		}
		row := func(last string, cells ...string) string {
			if extra != "none" {
				cells = append(cells, last)
			}
			for i, cell := range cells {
				cells[i] = strings.ReplaceAll(cell, ".", mark)
				if quoted || separator[0] == ',' && strings.Contains(cells[i], ",") {
					cells[i] = `"` + cells[i] + `"`
				}
			}
			if trailing {
				cells = append(cells, "")
			}
			return strings.Join(cells, separator) + "\n"
		}
		text := pick("title", "", "\n\n", "Step test\n", "Oven, left; by t, u and y\n\n", "# 1,2,3\n% 4;5;6\n// t u y\n", "Gain"+separator+"2\n")
		header := pick("header", "plain", "comment", "none")
		if header != "none" {
			text += map[string]string{"comment": "# "}[header] + row("Note", "T", "u", "Y")
			if maybe("units") {
				text += row("-", "s", "%", "°C")
			}
		}
		times := rapid.SampledFrom([][]string{
			{"0", "0.5", "1"}, {"23:59:59.5", "00:00:00", "0:00:00.500"},
			{"2024-12-31T23:59:59.5Z", "2025-01-01T01:00:00+01:00", "2025-01-01T00:00:00.5Z"},
			{"2024-02-29 23:59:59.75", "2024-03-01 00:00:00.25", "2024-03-01 00:00:00.75"},
		}).Draw(t, "times")
		text += row(extra, times[0], "0", "20.9") + pick("between", "", "\n", "# a, b\n", separator+separator+"\n")
		text += row(extra, times[1], "50", "-1.25") + row(extra, times[2], "5e1", "1021.5") + pick("end", "", "\n\n", "% end\n")
		if maybe("cut") {
			text = strings.TrimSuffix(text, "\n")
		}
		t.Log(text)
		text = strings.ReplaceAll(text, "\n", pick("line end", "\n", "\r\n", "\r"))
		bom := pick("mark of order", "", "\ufeff")
		text = pick("encoding", bom+text, csvUTF16(bom+text, binary.LittleEndian), csvUTF16(bom+text, binary.BigEndian), strings.ReplaceAll(text, "°", "\xb0"))
		c := csvByNumber
		if header != "none" && maybe("by name") {
			c = csvByName
		}
		d, err := csvRead(text, c)
		require.NoError(t, err)
		require.Equal(t, csvWanted(), d)
	})
}

func TestReadCSVReadsWhatToolsWrite(t *testing.T) {
	const rows = "0,0,20.9\n0.5,50,-1.25\n1,50,1021.5\n"
	const indexed = "0,0,0,20.9\n1,0.5,50,-1.25\n2,1,50,1021.5\n"
	spaced := func(s string) string { return strings.ReplaceAll(s, ",", "  ") }
	for name, text := range map[string]string{
		"Excel":             "sep=;\r\nt;u;y\r\n0;0;20,9\r\n0,5;50;-1,25\r\n1;50;1.021,5\r\n;;\r\n",
		"NumPy":             "# t,u,y\n0.000000000000000000e+00 0.0e+00 2.089999999999999858e+01\n5e-01 5e+01 -1.25e+00\n1 50 1.0215e+03\n",
		"pandas":            ",t,u,y\n" + indexed,
		"pandas, printed":   spaced("t,u,y\n" + indexed),
		"R, write.csv":      "\"\",\"t\",\"u\",\"y\"\n\"1\",0,0,20.9\n\"2\",0.5,50,-1.25\n\"3\",1,50,1021.5\n",
		"R, write.table":    "\"t\" \"u\" \"y\"\n\"1\" 0 0 20.9\n\"2\" 0.5 50 -1.25\n\"3\" 1 50 1021.5\n",
		"a column called #": "#,t,u,y\n" + indexed,
		"units in names":    "t (s),u [%],y (°C)\n" + rows,
		"units and spaces":  "t (s) u [%] y (°C)\n" + spaced(rows),
		"date apart":        "Date t u y\n1.2.2024 10:00:00 0 20.9\n1.2.2024 10:00:00.5 50 -1.25\n1.2.2024 10:00:01 50 1021.5\n",
		"breaks in quotes":  "\"t\n(s)\",u,y,note\n0,0,20.9,\"a \"\"b\"\",\nc\"\n0.5,50,-1.25,\n1,50,\"1,021.5\",5\" valve\n",
		"many settings":     "A,1\nB,2\nC,3\nD,4\nRange,0,100\nt,u,y\n" + rows,
		"text among commas": "t note u y\n0,0 a 0 20,9\n0,5 b 50 -1,25\n1,0 c 50 1021,5\n",
		"a title in quotes": "\"Oven\nt,u,y\n" + rows,
	} {
		d, err := identify.ReadCSV(iotest.OneByteReader(strings.NewReader(text)), csvByName)
		require.NoError(t, err, name)
		require.Equal(t, csvWanted(), d, name)
	}
	d, err := csvRead(",0,1,2\n"+indexed, identify.Columns{Time: "2", Input: "3", Output: "4"})
	require.NoError(t, err)
	require.Equal(t, csvWanted(), d)

	for _, text := range []string{
		"# heater 1 test\n" + rows,
		"Step test of oven\n2024-01-01 10:00:00 0 20.9\n2024-01-01 10:00:00.5 50 -1.25\n2024-01-01 10:00:01 50 1021.5\n",
	} {
		d, err = csvRead(text, csvByNumber)
		require.NoError(t, err, text)
		require.Equal(t, csvWanted(), d, text)
	}

	d, err = csvRead("t;Preis \x80;Temp \xb0C\n0;1,250;3\n", identify.Columns{Input: "preis €", Output: "TEMP °c"})
	require.NoError(t, err)
	require.Equal(t, identify.Data{U: []float64{1.25}, Y: []float64{3}}, d)
}

func csvOfTimes(times string) string {
	return "t;u;y\n" + strings.ReplaceAll(times, "|", ";0;0\n") + ";0;0\n"
}

func TestReadCSVGivesStampsAsExactSeconds(t *testing.T) {
	for times, want := range map[string][]float64{
		"1700000000.1|1700000000.2":                                   {1700000000.1, 1700000000.2},
		"12:00:00.1|12:00:00.3|12:00:00.3":                            {0, 0.2, 0.2},
		"23:59:59|24:00:00|100:00:00":                                 {0, 1, 273601},
		"23:00:00|01:00:00|12:00:00|23:00:00|00:00:00":                {0, 7200, 46800, 86400, 90000},
		"11:59:59 PM|12:00:01 am|1:00 AM":                             {0, 2, 3601},
		"9:59.9|10:00.1":                                              {0, 0.2},
		"2024-10-27T02:59:59+02:00|2024-10-27t02:00:00+0100":          {0, 1},
		"2024-01-01|2025-01-01 00:00:00.001":                          {0, 31622400.001},
		"20240101T120000|20240101T120001":                             {0, 1},
		"01/02/2024 10:00|01/02/2024 10:01":                           {0, 60},
		"12/02/2024 23:59|13/02/2024 00:00":                           {0, 60},
		"2/12/2024 11:59:59 PM|2/13/2024 12:00:00 AM":                 {0, 1},
		"01.02.2024 23:59:59,5|02.02.2024 00:00:00":                   {0, 0.5},
		"31-Jan-2024 23:59:59|01-Feb-2024 00:00:00":                   {0, 1},
		"2024-01-01 00:00:00.000000001 UTC|2024-01-01 00:00:01 +0000": {0, 0.999999999},
	} {
		d, err := csvRead(csvOfTimes(times), csvByName)
		require.NoError(t, err, times)
		require.Equal(t, want, d.Time, times)
	}
}

func TestPeriodIsTheMedianStepAsAShortDecimal(t *testing.T) {
	for times, want := range map[string]string{
		"9.8|9.9|10":                    "1/10",
		"0.2|0.30000000000000004|0.4":   "1/10",
		"1700000000.001|1700000000.002": "1/1000",
		"0|0|1":                         "1/1",
		"0|1|3":                         "1/1",
		"0|0.99|2|3|7|8":                "1/1",
		"-0.25|0|0.25":                  "1/4",
		"0|0|0|1|1|1":                   "<nil>",
		"5":                             "<nil>",
	} {
		d, err := csvRead(csvOfTimes(times), csvByName)
		require.NoError(t, err, times)
		require.Equal(t, want, fmt.Sprint(d.Period), times)
	}
}

func TestReadCSVNamesThePlaceAndTheCause(t *testing.T) {
	const good = "1,1,1\n2,1,1\n"
	for _, c := range [][2]string{
		{"", "no rows"},
		{"t,u,y\n", "no rows"},
		{"PK\x03\x04", "save it as CSV"},
		{"\xff\xfet\x00,", "middle of a character"},
		{good, "no header"},
		{"t,u,y\n0,,1\n" + good, `line 2, column 2 ("u"): the cell is empty`},
		{"t,u,y\n0,,\n", `line 2, column 2 ("u"): the cell is empty`},
		{"t,u,y\nNA,NA,NA\n" + good, `line 2, column 1 ("t"): "NA" is not a number`},
		{"t,u,y\n" + good + "#N/A,1,1\n", `line 4, column 1 ("t"): "#N/A" is not a number`},
		{"x\r\rt,u,y\r0,1,NaN\r", `line 4, column 3 ("y"): "NaN" is not a finite`},
		{"t,u,y\n0,1,1e999\n", `"1e999" is not a finite`},
		{"t,u,y\n0,1,0x10\n", `"0x10" is not a number`},
		{"t,u,y\n" + good + "0,1,1\n", `line 4, column 1 ("t"): the time goes back from "2" to "0"`},
		{"t,u,y\n0,1\n" + good, `line 2: the row ends before column 3 ("y")`},
		{"t,u,y\n" + good + "3,1,1,5\n", "line 4: the row goes on to column 4"},
		{"t,u,y,\n1,1,1,\n2,1,1,\n3,1,1,5,\n", "line 4: the row goes on to column 5"},
		{"t,u,y\n1,1,1,5\n2,1,1,5\n", "line 2: the row has 4 cells, but the header on line 1 has 3"},
		{"t,u,y,n\n0,1,1,\"a\n1,1,1,b\n2,1,1,\"c\"\n", "line 2: a quote is opened"},
		{"Title\nt,v,y\ns,V,K\n" + good, `line 2: there is no column "u"; the header has "t", "v", "y"`},
		{"Title\na,b,c\ns,V,K\n" + good, `the header has "a", "b", "c"`},
		{"t,u,y,U\n0,1,2,3\n", `line 1: "u" is the header of both column 2 and column 4`},
		{"t\tu\ty\n0\t1\t1,234\n", `line 2, column 3 ("y"): "1,234" is ambiguous`},
		{"t;u;y\n0;1;1.234\n", `"1.234" is ambiguous`},
		{"t;u;y\n0;1;1,234\n1;1;2.5\n", `"1,234" is ambiguous`},
		{"t;u;y\n999;1;0,5\n1.000;1;2\n", `line 3, column 1 ("t"): "1.000" is ambiguous`},
		{csvOfTimes("01/02/2024 23:59|02/02/2024 00:00"), `line 3, column 1 ("t"): the date in "02/02/2024 00:00" is ambiguous`},
		{csvOfTimes("12:30|12:31"), "hours and minutes, or minutes and seconds"},
		{csvOfTimes("12:59:59|01:00:00"), "goes back"},
		{csvOfTimes("00:00:00|23:59:59"), "goes back over midnight"},
		{csvOfTimes("10:00:00|10:61:00"), `line 3, column 1 ("t"): "10:61:00" is not a clock time`},
		{csvOfTimes("2024-02-29|2024-02-30"), `"2024-02-30" is not a date`},
		{csvOfTimes("2024-01-01 10:00:00Z|2024-01-01 10:00:01"), "only some have a time zone"},
	} {
		d, err := csvRead(c[0], csvByName)
		require.ErrorContains(t, err, c[1], "%q", c[0])
		require.Zero(t, d)
	}
	for text, want := range map[string]string{ // a broken first row is no title
		"t,u,y\n0,1,2,5\n":  "decimal commas need quotes",
		"0,x,1\n" + good:    `line 1, column 2: "x" is not a number`,
		"x,1,1\n" + good:    `line 1, column 1: "x" is not a number`,
		",1,\n" + good:      "line 1, column 1: the cell is empty",
		"0,1\n" + good:      "line 1: the row ends before column 3",
		"1,2\n3,4\n":        `there is no column "3"`,
		"t,u,y\n0,1\n1,1\n": `there is no column "3"`,
	} {
		_, err := csvRead(text, csvByNumber)
		require.ErrorContains(t, err, want, "%q", text)
	}
	for c, want := range map[identify.Columns]string{
		{Input: "u"}:               "needs an Input and an Output",
		{Input: "t", Output: "1"}:  "ambiguous",
		{Input: "y", Output: "3"}:  "both column 3",
		{Input: "y", Output: "-1"}: `no column "-1"`,
	} {
		_, err := csvRead("t,1,y\n"+good, c)
		require.ErrorContains(t, err, want, "%v", c)
	}
	broken := errors.New("unplugged")
	_, err := identify.ReadCSV(io.MultiReader(strings.NewReader(good), iotest.ErrReader(broken)), csvByNumber)
	require.ErrorIs(t, err, broken)
}

func TestReadCSVReadsTheRealStepTest(t *testing.T) {
	folder := os.Getenv("BEZOUT_DATA")
	if folder == "" {
		t.Skip("BEZOUT_DATA names no folder")
	}
	text, err := os.ReadFile(filepath.Join(folder, "tclab-step.csv"))
	require.NoError(t, err)
	d, err := csvRead(string(text), identify.Columns{Time: "time", Input: "q1", Output: "t1"})
	require.NoError(t, err)
	require.Len(t, d.Y, 801)
	require.Equal(t, []float64{0, 0, 1}, d.Time[:3])
	require.Equal(t, big.NewRat(1, 1), d.Period)
}
