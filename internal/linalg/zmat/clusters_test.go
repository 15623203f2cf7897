package zmat

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestClustersAreTheSetsThatLeadToEachOther(t *testing.T) {
	const n = 7
	rapid.Check(t, func(t *rapid.T) {
		var leads [n][n]bool
		for _, k := range rapid.SliceOfN(rapid.IntRange(0, n*n-1), n, 2*n).Draw(t, "entries") {
			leads[k/n][k%n] = true
		}
		clusterOf := map[int]int{}
		for c, cluster := range Clusters(n, func(i, j int) bool { return leads[i][j] }) {
			for _, i := range cluster {
				require.NotContains(t, clusterOf, i)
				clusterOf[i], leads[i][i] = c, true
			}
		}
		require.Len(t, clusterOf, n)
		for k := range n * n * n {
			via, i, j := k/n/n, k/n%n, k%n
			leads[i][j] = leads[i][j] || leads[i][via] && leads[via][j]
		}
		for k := range n * n {
			i, j := k/n, k%n
			require.Equal(t, leads[i][j] && leads[j][i], clusterOf[i] == clusterOf[j])
			require.False(t, leads[i][j] && clusterOf[i] < clusterOf[j])
		}
	})
}
