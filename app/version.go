// Package app holds what the user works on: the data and their roles, the
// models and their results, background jobs and the project file. It has no
// widgets, so the window and the command line share it.
package app

// Version is the release of Plateau, as in FyneApp.toml.
const Version = "1.1.0"
