package workload

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestEverydayTasksGiveThePeersFigures(t *testing.T) {
	// From python-control 0.10.2 and NumPy. The step's peak is read off a grid.
	want := map[string]float64{
		"hold-order3": -1.690941, "margins-order3": 3.733044, "peak-order3": 0.448931, "stepinfo-order3": 0.476722,
		"place-delay10": -1.062538, "gpc-delay10": 0.0967091, "lqg-delay10": -1.598907, "margins-delay10": 0.319835, "certify-delay10": 13,
	}
	tasks := EverydayTasks()
	require.Len(t, tasks, 32)
	for _, task := range tasks {
		if figure, ok := want[task.Name()]; ok {
			got, err := task.Run()
			require.NoError(t, err)
			require.InEpsilon(t, figure, got, 1e-3, task.Name())
			delete(want, task.Name())
		}
	}
	require.Empty(t, want)
}

func BenchmarkEveryday(b *testing.B) {
	for _, task := range EverydayTasks() {
		b.Run(task.Name(), func(b *testing.B) {
			for range b.N {
				_, err := task.Run()
				require.NoError(b, err)
			}
		})
	}
}
