package buchberger

// A Meter follows a computation. The zero value is ready.
type Meter struct {
	// Report, unless nil, is called after each pair.
	Report func(done, waiting, size int)
	done   int
}

func (m *Meter) step(waiting, size int) {
	if m.done++; m.Report != nil {
		m.Report(m.done, waiting, size)
	}
}
