// Package identify estimates a plant from logged data.
package identify
