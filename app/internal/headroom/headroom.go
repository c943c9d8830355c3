// Package headroom lets the heap grow by 64 MB or so before it is collected;
// importing it is enough. Fitting makes much garbage and keeps little, so at the
// usual pace a third of a study's time goes on collections.
//
// It imports nothing, so it is initialised before the libraries that fill the
// first megabytes.
package headroom

// The collector counts this as live, and waits for as much again. It is never
// written to, so the system gives it no memory.
var ballast = make([]byte, 64<<20) //nolint:unused // its size is its use
