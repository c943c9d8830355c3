package report

// nameInFile names a group, or after the groups all the rows, whatever the display names.
func (e *Exploration) nameInFile(group int) string {
	if e.Groups == nil || group >= len(e.Groups.Names) {
		return "All"
	}
	return e.Groups.LabelInFile(group)
}

// NameInFile names one of the Samples as the file does, for programs.
func (g *GroupCure) NameInFile(sample int) string { return g.data.nameInFile(sample) }

// NameInFile names one of the Groups as the file does, for programs.
func (l *Lifetime) NameInFile(group int) string { return l.data.nameInFile(group) }
