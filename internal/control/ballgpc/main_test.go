package ballgpc

import (
	"testing"

	"github.com/bezout/bezout/internal/dev/testgen"
)

func TestMain(m *testing.M) { testgen.Main(m) }
