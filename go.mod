module github.com/bezout/bezout

go 1.23.0

require (
	github.com/stretchr/testify v1.12.1
	golang.org/x/sys v0.35.0
	pgregory.net/rapid v1.3.0
)

require (
	github.com/ALTree/bigfloat v0.2.0 // indirect
	go.yaml.in/yaml/v3 v3.0.5 // indirect
)
