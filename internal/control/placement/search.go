package placement

import (
	"math"
	"math/cmplx"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/linalg/guess"
	"github.com/bezout/bezout/internal/run/work"
)

const (
	// gainPower is the power of the norm of K that multiplies the condition of the eigenvectors. At 0.5,
	// a gain of a quarter the size is worth twice the condition.
	gainPower = 0.5
	// The descent begins at so many random points, since it has local minima. Each takes at most
	// mostCalls values of the cost, and all together at most searchBudget.
	starts, mostCalls = 4, 1000
	searchBudget      = 2 * work.Second
	// tolerance is the gain in the logarithm of the cost that is no longer worth more steps.
	tolerance = 1e-3
)

// A block is one Jordan block at a real pole, or a conjugate pair of them. It is a combination of its frame's
// basis, with series as weights. For a pair, each unknown and each column is a real and an imaginary part.
type block struct {
	*frame
	size            int
	unknown, column int // its first
}

// parts returns how many real numbers stand for one of the block's.
func (b block) parts() int {
	if b.isReal() {
		return 1
	}
	return 2
}

// index returns the place among the unknowns of the weight of basis vector j at a power.
func (b block) index(power, j int) int { return b.unknown + (power*len(b.basis)+j)*b.parts() }

// get returns the block's number that starts at x[0].
func (b block) get(x []float64) complex128 {
	if b.isReal() {
		return complex(x[0], 0)
	}
	return complex(x[0], x[1])
}

// add adds z to the block's number that starts at x[0].
func (b block) add(x []float64, z complex128) {
	x[0] += real(z)
	if !b.isReal() {
		x[1] += imag(z)
	}
}

// A search looks for the weights of all the blocks.
type search struct {
	blocks          []block
	states, inputs  int
	unknowns, moved int        // moved counts the columns of the blocks
	hidden          *mat.Dense // an orthonormal basis of the hidden states, or nil
}

func (p *Pair) newSearch() *search {
	s := &search{}
	s.states, _ = p.b.Dims()
	s.inputs, _ = p.spread.Dims()
	if hidden, ok := guess.Dense(p.hidden); ok {
		var qr mat.QR
		qr.Factorize(hidden)
		var q mat.Dense
		qr.QTo(&q)
		s.hidden = mat.DenseCopyOf(q.Slice(0, s.states, 0, hidden.RawMatrix().Cols))
	}
	return s
}

func (s *search) addBlock(f *frame, size int) block {
	b := block{f, size, s.unknowns, s.moved}
	s.blocks, s.unknowns, s.moved = append(s.blocks, b), b.index(size, 0), s.moved+size*b.parts()
	return b
}

// best returns the best weights that it finds.
func (s *search) best(random *rand.Rand, meter work.Meter) (weights []float64) {
	n := s.states
	each := work.Cost(n * n * (2*n + 10*s.inputs)) // a few products of matrices, and the combinations
	calls := int(min(searchBudget/each, starts*mostCalls))
	least := math.Inf(1)
	cost := func(x, gradient []float64) float64 {
		meter.Spend(each)
		calls--
		return s.costAt(x, gradient)
	}
	for start := 0; start == 0 || start < starts && calls > 0; start++ {
		x := make([]float64, s.unknowns)
		for i := range x {
			x[i] = random.NormFloat64()
		}
		x, value := guess.Minimize(cost, x, min(calls, mostCalls), tolerance)
		if weights == nil || value < least {
			weights, least = x, value
		}
	}
	return weights
}

// blank returns [X; U] with zeros in the columns of the blocks, and the hidden states in the others.
func (s *search) blank() *mat.Dense {
	vectors := mat.NewDense(s.states+s.inputs, s.states, nil)
	if s.hidden != nil {
		for i := range s.states {
			copy(vectors.RawRowView(i)[s.moved:], s.hidden.RawRowView(i))
		}
	}
	return vectors
}

// terms visits each product that makes up [X; U]: the place of a weight, its column, and the vector that it multiplies.
func (s *search) terms(visit func(b block, unknown, column int, vector []complex128)) {
	for _, b := range s.blocks {
		for j, terms := range b.floats {
			for power := range b.size {
				for l := range power + 1 {
					visit(b, b.index(power-l, j), b.column+power*b.parts(), terms[l])
				}
			}
		}
	}
}

// vectors returns [X; U] for the weights.
func (s *search) vectors(x []float64) *mat.Dense {
	vectors := s.blank()
	s.terms(func(b block, unknown, column int, vector []complex128) {
		weight := b.get(x[unknown:])
		for i, z := range vector {
			b.add(vectors.RawRowView(i)[column:], weight*z)
		}
	})
	return vectors
}

// costAt is cost as a function of the weights.
func (s *search) costAt(x, gradient []float64) float64 {
	value, slope := s.cost(s.vectors(x))
	clear(gradient)
	if slope == nil {
		return value
	}
	s.terms(func(b block, unknown, column int, vector []complex128) {
		var sum complex128
		for i, z := range vector {
			sum += cmplx.Conj(z) * b.get(slope.RawRowView(i)[column:])
		}
		b.add(gradient[unknown:], sum)
	})
	return value
}

// cost returns log c + gainPower log |K|² for the columns [X; U], and its gradient, or +Inf and nil.
//
// With Y = X⁻¹ the gain is -U Y, and c = Σ |xᵢ|² |yᵢ|² is the sum of the squared condition numbers of the
// poles. For a pair, the complex vectors give half the product of the sums over both parts. The gradients
// follow from dY = -Y dX Y.
func (s *search) cost(vectors *mat.Dense) (float64, *mat.Dense) {
	n := s.states
	x, u := vectors.Slice(0, n, 0, n), vectors.Slice(n, n+s.inputs, 0, n)
	var y, k mat.Dense
	if !guess.Finite(vectors) {
		return math.Inf(1), nil
	}
	_ = y.Inverse(x) // a poor condition may be only that of the rows' scales; a singular x shows in the value
	k.Mul(u, &y)

	// direct is half the gradient of c with Y fixed, and byY half that with respect to Y.
	direct, byY := mat.NewDense(n, n, nil), mat.NewDense(n, n, nil)
	var c float64
	for _, b := range s.blocks {
		for first := b.column; first < b.column+b.size*b.parts(); first += b.parts() {
			right := math.Pow(mat.Norm(vectors.Slice(0, n, first, first+b.parts()), 2), 2) / float64(b.parts())
			left := math.Pow(mat.Norm(y.Slice(first, first+b.parts(), 0, n), 2), 2)
			c += left * right
			for j := first; j < first+b.parts(); j++ {
				floats.ScaleTo(byY.RawRowView(j), right, y.RawRowView(j))
				for i := range n {
					direct.Set(i, j, left/float64(b.parts())*x.At(i, j))
				}
			}
		}
	}
	gain := mat.Norm(&k, 2)
	value := math.Log(c) + 2*gainPower*math.Log(gain)
	if math.IsNaN(value) || math.IsInf(value, 0) || !invertsWell(x, &y) {
		return math.Inf(1), nil
	}

	var byK, byU, pulled, byX mat.Dense
	byK.Apply(func(_, _ int, entry float64) float64 { return 2 * gainPower * entry / gain / gain }, &k)
	byU.Mul(&byK, y.T())
	pulled.Mul(u.T(), &byK)
	byY.Scale(2/c, byY)
	pulled.Add(&pulled, byY)
	byX.Product(y.T(), &pulled, y.T())
	direct.Scale(2/c, direct)
	byX.Sub(direct, &byX)
	var slope mat.Dense
	slope.Stack(&byX, &byU)
	return value, &slope
}

// invertsWell reports whether y x has about the trace of I. It has not if gonum gave up on a singular x.
func invertsWell(x mat.Matrix, y *mat.Dense) bool {
	n, _ := y.Dims()
	var trace float64
	for i := range n {
		for j, entry := range y.RawRowView(i) {
			trace += entry * x.At(j, i)
		}
	}
	return math.Abs(trace-float64(n)) < 0.5
}
