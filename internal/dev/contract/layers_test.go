package contract

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

const module = "github.com/bezout/bezout/"

// layers lists every package. Each may import only those before it.
var layers = []string{
	"internal/run/parallel",
	"internal/run/work",
	"internal/run/failure",
	"internal/number/nat",
	"internal/text/layout",
	"internal/number/decimal",
	"internal/number/short",
	"internal/text/logfile",
	"internal/text/expr",
	"internal/text/strictjson",
	"internal/text/foreign",
	"internal/number/modular",
	"internal/number/ball",
	"internal/number/bigcomplex",
	"internal/number/trig",
	"internal/univar/zpoly",
	"internal/univar/modpoly",
	"internal/linalg/zmat",
	"internal/roots/rootcount",
	"internal/roots/circle",
	"internal/roots/realroot",
	"internal/roots/wave",
	"internal/roots/aberth",
	"internal/roots/complexroot",
	"internal/univar/factor",
	"internal/roots/region",
	"internal/univar/qpoly",
	"internal/text/polytext",
	"poly",
	"internal/univar/rawpoly",
	"internal/multivar/mpoly",
	"internal/multivar/qring",
	"internal/text/ringtext",
	"ring",
	"internal/linalg/pmat",
	"internal/linalg/popov",
	"matrix",
	"internal/linalg/blocks",
	"internal/ideal/homogeneous",
	"internal/ideal/hilbert",
	"internal/ideal/buchberger",
	"internal/ideal/f4",
	"internal/ideal/proof",
	"internal/ideal/fglm",
	"internal/ideal/route",
	"internal/ideal/rur",
	"internal/ideal/zerodim",
	"groebner",
	"internal/stability/boxes",
	"internal/stability/cad",
	"internal/stability/hurwitz",
	"internal/stability/gainsearch",
	"internal/stability/cover",
	"internal/stability/gainset",
	"internal/stability/safebox",
	"internal/stability/decay",
	"internal/stability/robust",
	"internal/stability/quasi",
	"internal/stability/gaps",
	"internal/stability/delays",
	"routh",
	"internal/linalg/metered",
	"internal/linalg/krylov",
	"internal/control/sampling",
	"internal/control/response",
	"internal/control/steps",
	"internal/control/windup",
	"internal/control/axis",
	"internal/control/singular",
	"internal/control/rounding",
	"internal/control/codegen",
	"internal/control/simulate",
	"internal/control/realization",
	"internal/control/variance",
	"lti",
	"internal/linalg/guess",
	"internal/linalg/ballmat",
	"internal/linalg/approx",
	"internal/linalg/lyapunov",
	"internal/control/riccati",
	"internal/control/peakbound",
	"internal/control/coprime",
	"internal/control/sampled",
	"internal/control/placement",
	"internal/linalg/descent",
	"internal/control/structured",
	"internal/control/tracking",
	"internal/control/leastnorm",
	"internal/control/hinf",
	"internal/control/balance",
	"statespace",
	"internal/control/fitting",
	"internal/linalg/lagsum",
	"identify",
	"internal/control/spectral",
	"internal/control/refinement",
	"internal/control/steering",
	"diophantine",
	"internal/control/cone",
	"internal/control/shaping",
	"internal/control/gainspace",
	"tune",
	"internal/control/predictive",
	"internal/control/strongstab",
	"internal/linalg/panel",
	"internal/control/qp",
	"internal/control/receding",
	"internal/control/ballgpc",
	"gpc",
	"figure",
	"internal/dev/workload",
	"internal/dev/compare",
}

// testSupport lists the packages that only tests import.
var testSupport = []string{"internal/dev/contract", "internal/dev/testfamily", "internal/dev/testgen", "internal/dev/testideal", "internal/dev/testpoly", "internal/dev/testring", "internal/dev/testmatrix", "internal/dev/testmodel", "internal/dev/testqp"}

// allowed reports whether a file of the package pkg may import the path.
func allowed(pkg, imported string, inTest bool) bool {
	inTest = inTest || slices.Contains(testSupport, pkg)
	own, isOwn := strings.CutPrefix(imported, module)
	first, _, _ := strings.Cut(imported, "/")
	switch {
	case isOwn && own == "figure":
		return pkg == "figure" || strings.HasPrefix(pkg, "examples/")
	case isOwn && own == "internal/univar/qpoly" && !inTest && slices.Index(layers, pkg) > slices.Index(layers, "poly"):
		return pkg == "internal/univar/rawpoly"
	case isOwn && inTest:
		return true
	case isOwn && strings.HasPrefix(pkg, "examples/"):
		return slices.Contains(layers, own) && !strings.HasPrefix(own, "internal/")
	case isOwn:
		return slices.Contains(layers[:max(0, slices.Index(layers, pkg))], own)
	case !strings.Contains(first, "."):
		return imported != "C"
	case imported == "golang.org/x/sys/cpu":
		return pkg == "internal/number/nat" || pkg == "internal/number/modular" || pkg == "internal/linalg/panel"
	case imported == "github.com/ALTree/bigfloat":
		return pkg == "internal/control/sampling"
	case imported == "gonum.org/v1/plot" || strings.HasPrefix(imported, "gonum.org/v1/plot/"):
		return pkg == "figure"
	case strings.HasPrefix(imported, "gonum.org/v1/gonum/"): // for guesses, which the algebra does without
		return slices.Index(layers, pkg) > slices.Index(layers, "lti")
	}
	return inTest && (strings.HasPrefix(imported, "github.com/stretchr/testify/") || imported == "pgregory.net/rapid")
}

// The files are parsed directly, so that every build tag is covered.
func TestImportsFollowTheLayers(t *testing.T) {
	require.NoError(t, filepath.WalkDir(".", func(name string, entry fs.DirEntry, err error) error {
		if name == "tools" { // each is a module of its own
			return fs.SkipDir
		}
		if err != nil || entry.IsDir() || !strings.HasSuffix(name, ".go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ImportsOnly)
		require.NoError(t, err)
		pkg, inTest := path.Dir(filepath.ToSlash(name)), strings.HasSuffix(name, "_test.go")
		listed := slices.Contains(layers, pkg) || slices.Contains(testSupport, pkg)
		require.True(t, listed || inTest || pkg == "." || strings.HasPrefix(pkg, "examples/"), "%s has no place in the layers", pkg)
		for _, spec := range file.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			require.True(t, allowed(pkg, imported, inTest), "%s may not import %s", name, imported)
		}
		return nil
	}))
}

func TestLayerRulesRefuse(t *testing.T) {
	for _, c := range [][2]string{
		{"poly", module + "lti"}, {"poly", "C"}, {"poly", "pgregory.net/rapid"}, {"lti", module + "internal/dev/testgen"},
		{"lti", module + "internal/univar/qpoly"}, {"lti", "gonum.org/v1/plot"}, {"internal/dev/compare", module + "figure"}, {"lti", "example.com/other"}, {"examples/place", module + "internal/number/nat"},
	} {
		require.False(t, allowed(c[0], c[1], false), "%v", c)
	}
}
