package zpoly

// A Poll is called often during a long computation, from any goroutine, and may
// end it by a panic. It may be nil.
type Poll func()

func (poll Poll) check() {
	if poll != nil {
		poll()
	}
}
