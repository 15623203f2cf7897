// Package tune designs controllers of a fixed structure that are proved to meet a specification.
package tune
