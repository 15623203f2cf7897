package zmat

import "slices"

// Clusters parts the numbers below n into the greatest sets whose members all lead to each other through
// entries that are not 0. Each set ascends, and leads only to sets before it.
//
// It is Tarjan's search (1972) for the strongly connected components of a graph. A number stays open until
// its cluster is complete, which it is once the search returns to a member that leads to no earlier open one.
func Clusters(n int, nonzero func(i, j int) bool) (clusters [][]int) {
	const unseen = -1
	var (
		open  []int
		place = slices.Repeat([]int{unseen}, n) // in open, and n once it has left
		visit func(i int) (earliest int)
	)
	visit = func(i int) int {
		place[i], open = len(open), append(open, i)
		earliest := place[i]
		for j := range n {
			switch {
			case !nonzero(i, j):
			case place[j] == unseen:
				earliest = min(earliest, visit(j))
			default:
				earliest = min(earliest, place[j])
			}
		}
		if earliest < place[i] {
			return earliest
		}
		cluster := slices.Sorted(slices.Values(open[earliest:]))
		open, clusters = open[:earliest], append(clusters, cluster)
		for _, j := range cluster {
			place[j] = n
		}
		return n
	}
	for i := range n {
		if place[i] == unseen {
			visit(i)
		}
	}
	return clusters
}
