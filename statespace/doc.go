// Package statespace holds models with any number of inputs and outputs, and their designs.
package statespace
