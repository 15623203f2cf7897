// Package floor proves a lower bound on the H∞ norm that any stabilizing controller can reach.
package floor
