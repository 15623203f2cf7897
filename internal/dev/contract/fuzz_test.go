package contract

import (
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/identify"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/ring"
	"github.com/bezout/bezout/routh"
)

// storedJSON returns the samples in testdata/stored.txt by the name of their type.
func storedJSON() map[string][]string {
	texts := map[string][]string{}
	for _, line := range strings.Split(strings.TrimSpace(string(must(os.ReadFile("testdata/stored.txt")))), "\n") {
		name, text, _ := strings.Cut(line, "\t")
		texts[name] = append(texts[name], text)
	}
	return texts
}

// loadsAgain checks that JSON is either refused or loads as a value that prints,
// and that is stored and loaded without change.
func loadsAgain(t *testing.T, of reflect.Type, data []byte) {
	value := reflect.New(of).Interface()
	if json.Unmarshal(data, value) != nil {
		return
	}
	text, err := json.Marshal(value)
	require.NoError(t, err, "%v %s", of, data)
	require.Equal(t, string(text), reloaded(t, of, string(text)), "%v %s", of, data)
	require.NotContains(t, fmt.Sprintf("%v %.4g", value, value), "(PANIC=", "%v %s", of, data)
}

// fuzzText gives each text to the unmarshallers of the values' types, and to parse.
func fuzzText(f *testing.F, values []any, seeds []string, parse func(*testing.T, string)) {
	stored := storedJSON()
	for _, value := range values {
		for _, sample := range stored[reflect.TypeOf(value).String()] {
			f.Add(strings.Trim(sample, `"`))
		}
	}
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, value := range values {
			loadsAgain(t, reflect.TypeOf(value), must(json.Marshal(text)))
		}
		parse(t, text)
	})
}

// parsesAgain checks that what parse accepts is printed as a text that it reads as the same.
func parsesAgain[T fmt.Stringer](t *testing.T, parse func(string) (T, error), text string) {
	if value, err := parse(text); err == nil {
		again, err := parse(value.String())
		require.NoError(t, err, "%q prints as %v", text, value)
		require.Equal(t, value.String(), again.String(), "%q", text)
	}
}

func FuzzUnivariateText(f *testing.F) {
	seeds := []string{
		"(s+1)**2/(2s)", "1e-3 z^-2", "tf([1 2], [1 3 2])", "z^-3/(z - 1), dt = 0.1", "1/0", "root(x^3 - x, 2)",
		"𝐺(𝑠) = 3e^{-2s}/(s+1)", `$\frac{1}{s\left(s+2\right)}$`, "zpk([], [-1+2i -1-2i], 3, 0.1, 'InputDelay', 2)", "   2\n1 s + 4",
		">> n = [1 2]; K = 2;\n>> K*tf(n, conv(n, n)) ...\n + 1", "C =\n            1\n Kp + Ki * ---\n            s\nwith Kp = 1, Ki = 2",
		"Discrete-time ARX model: A(z)y(t) = B(z)u(t) + e(t)\nA(z) = 1 - z^-1\nB(z) = z^-1\nSample time: 1 seconds",
		"From input 1 to output...\n  (s + 2j) (s - 2j)\ny1: ---\n  s", "(s + e^(-2s))^2/3 - s exp(-s/3)",
	}
	fuzzText(f, []any{poly.Poly{}, poly.Frac{}, poly.Real{}, poly.Quasi{}, lti.TF{}}, seeds, func(t *testing.T, text string) {
		parsesAgain(t, poly.Parse, text)
		parsesAgain(t, poly.ParseFrac, text)
		parsesAgain(t, poly.ParseQuasi, text)
		parsesAgain(t, lti.Parse, text)
	})
}

func FuzzMultivariateText(f *testing.F) {
	r, plant := ring.MustNew(ring.Lex(), "s", "a", "b"), lti.MustParse("1/(s + 1)")
	seeds := []string{"(a + b)^2/(s - a)", "a + b/s", "0 < a < 3", "a b > 1/2", `C(s) = a + \frac{b}{s}`, "tf([a b], [1 0])"}
	fuzzText(f, []any{r, ring.Poly{}, ring.Frac{}}, seeds, func(t *testing.T, text string) {
		parsesAgain(t, r.Parse, text)
		parsesAgain(t, r.ParseFrac, text)
		_, _ = lti.NewFamily(plant, text)
		_, _ = lti.ParseFamily(text, "a + b/s")
		_, _ = routh.Family{Char: r.MustParse("s + a b"), Var: poly.S}.Restrict(text)
	})
}

func FuzzMatrixText(f *testing.F) {
	values := []any{matrix.Rat{}, matrix.Poly{}, matrix.Frac{}, matrix.Symbolic{}}
	seeds := []string{
		"[]", "[1 -2; 3 - 4 5]", "[[1, 2], [3, 4]]", "[z^-1\n1]", "0 -1\n-2 s", "0,5\t1\n2\t3", "A = np.array([[1, 2]], dtype=float)",
		"1.0e+03 *\nColumns 1 through 2\n1 2\nColumn 3\n3", "1×2 Matrix{Int64}:\n 1//2  ⋅", "⎡ 2  1⎤\n⎢s   ─⎥\n⎣    s⎦",
		`\begin{bmatrix} 1 & s \\ 0 & 1 \end{bmatrix}`, "tf({1, 2}, {[1 1], 1})", "Input 1 to output 1:\n1\nInput 2 to output 1:\ns",
		"From input 1 to output...\n    1\n1: ---\n    s\n\n2: 0",
	}
	fuzzText(f, values, seeds, func(t *testing.T, text string) {
		parsesAgain(t, matrix.ParseRat, text)
		parsesAgain(t, matrix.ParsePoly, text)
		parsesAgain(t, matrix.ParseFrac, text)
	})
}

func FuzzQuasiText(f *testing.F) {
	seeds := []string{"s + 1 + 2exp(-0.5s)", "(s + e^(-2s))^2/3 - s exp(-s/3)", `s^2 + \frac{1}{2}e^{-s}`, "exp(-s)^3 (1 - exp(-0.1*s))"}
	fuzzText(f, []any{poly.Quasi{}}, seeds, func(t *testing.T, text string) { parsesAgain(t, poly.ParseQuasi, text) })
}

func FuzzDeadTimeText(f *testing.F) {
	seeds := []string{"2exp(-3s)/(5s + 1)", "exp(-s) (1/s + 2) e^{-s/3}", "tf(1, [1 1], 'InputDelay', 2)", "            1\nexp(-2*s) * ---\n            s"}
	fuzzText(f, []any{lti.TF{}}, seeds, func(t *testing.T, text string) { parsesAgain(t, lti.Parse, text) })
}

func FuzzTransferMatrixText(f *testing.F) {
	seeds := []string{
		"[2exp(-s)/(5s+1), 1/(s+1); 0, 3/(s+2)]", "[z^-2; 1/(1 - z^-1)], dt = 1", "tf({1, 2}, {[1 1], 1}, 'IODelay', [1 2])",
		"From input 1 to output...\n              1\n1: exp(-s) * ---\n              s\n\n2: 0", `\begin{bmatrix} e^{-s} & \frac{1}{s} \end{bmatrix}`,
	}
	fuzzText(f, []any{lti.TFMatrix{}}, seeds, func(t *testing.T, text string) { parsesAgain(t, lti.ParseMatrix, text) })
}

func FuzzSettingText(f *testing.F) {
	values := []any{routh.Region{}, routh.Box{}, lti.Cut{}, lti.Float32(), lti.Tustin, lti.LoadPath}
	fuzzText(f, values, []string{"Tustin", "16-bit fixed point with 12 fraction bits"}, func(t *testing.T, text string) {
		parsesAgain(t, routh.ParseRegion, text)
		parsesAgain(t, routh.ParseBox, text)
	})
}

func FuzzJSON(f *testing.F) {
	stored := storedJSON()
	var types []reflect.Type
	for i, value := range samples() {
		types = append(types, reflect.TypeOf(value))
		for _, text := range append(stored[types[i].String()], "{}") {
			f.Add(uint8(i), []byte(text))
		}
	}
	f.Fuzz(func(t *testing.T, i uint8, data []byte) { loadsAgain(t, types[int(i)%len(types)], data) })
}

// FuzzLog checks that a log is either refused or read as sound data.
func FuzzLog(f *testing.F) {
	for _, seed := range []string{
		"t,u,y\n0,1,2\n1,3,4.5", "sep=;\r\nOven\r\nT;U;Y;\r\ns;%;\xb0C;\r\n23:59:59,5;1.234,5;2;\r\n0:00:01;1;2;", "\xff\xfe1\x00\t\x002\x00\t\x003\x00",
		"# t u y\n2024-01-01 10:00:00Z 1 2\n", "Date t u y\n1/2/24 1:00:00 PM 1 2\n", "\"t\" \"u\" \"y\"\n\"1\" 0 1 2\n", ",t,u,\"y\n(\"\"K\"\")\"\n0,01/02/2024,1e3,2\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, c := range []identify.Columns{{Time: "t", Input: "u", Output: "y"}, {Time: "1", Input: "2", Output: "3"}, {Input: "2", Output: "y"}} {
			d, err := identify.ReadCSV(strings.NewReader(text), c)
			if err == nil {
				_, err = d.Slice(0, len(d.U))
				require.NoError(t, err, "%q", text)
			}
		}
	})
}
