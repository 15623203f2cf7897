// Compare times the module beside its peers, in one run, and prints the tables
// of docs/performance.md. It checks that the answers agree.
//
//	go run ./internal/dev/compare [-dir DIR] [table ...]
//
// With -dir, a table that reads files takes its inputs from DIR/table/*.txt.
package main

import (
	"flag"
	"fmt"
	"log"
	"slices"
)

// A table prints itself. dir is where its inputs are, or empty to generate them.
type table struct {
	name  string
	print func(dir string) error
}

var tables = []table{
	{"everyday", everydayTable},
	{"long-delays", longDelaysTable},
	{"place", placeTable},
	{"factor", factorTable},
	{"roots", rootsTable},
	{"spectral", spectralTable},
	{"gpc", gpcTable},
	{"constrained", constrainedTable},
	{"sampling", samplingTable},
	{"discretize", discretizeTable},
	{"margins", marginsTable},
	{"deadtime", deadTimeTable},
	{"step", stepTable},
	{"mimo", mimoTable},
	{"peak", peakTable},
	{"groebner", groebnerTable},
	{"dense", denseTable},
	{"solutions", solutionsTable},
	{"stabilizing", stabilizingTable},
	{"large-sets", largeSetsTable},
	{"tune", tuneTable},
	{"lqr", lqrTable},
	{"hinf", hinfTable},
	{"identify", identifyTable},
}

func main() {
	log.SetFlags(0)
	dir := flag.String("dir", "", "read inputs from this folder instead of generating them")
	flag.Parse()
	for _, name := range flag.Args() {
		if !slices.ContainsFunc(tables, func(t table) bool { return t.name == name }) {
			log.Fatalf("there is no table %q", name)
		}
	}
	for _, t := range tables {
		if flag.NArg() > 0 && !slices.Contains(flag.Args(), t.name) {
			continue
		}
		fmt.Printf("\n## %s\n\n", t.name)
		if err := t.print(*dir); err != nil {
			log.Fatal(err)
		}
	}
}
