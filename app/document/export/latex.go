package export

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"plateau/app/document"
)

// shrinkToFit opens a box that scales its content down if it is wider than the text.
const shrinkToFit = `\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%`

const (
	rowsOnPage = 40
	// lettersOnLine is about what the narrowest usual page takes.
	lettersOnLine = 64
)

// writeLaTeX writes a booktabs table to be read with \input. A table too long
// for a page becomes a longtable.
func writeLaTeX(w io.Writer, t *document.Table) error {
	var layout strings.Builder
	cells, rows := make([]string, len(t.Columns)), make([]string, len(t.Rows))
	for column, name := range t.Columns {
		cells[column] = latexText(name)
		layout.WriteString(latexAlignment(t, column))
	}
	head := "\\toprule\n" + strings.Join(cells, " & ") + " \\\\\n\\midrule\n"
	for row := range rows {
		for column := range cells {
			cells[column] = latexCell(t.At(row, column))
		}
		rows[row] = strings.Join(cells, " & ") + " \\\\\n"
	}
	shrunk := func(rows []string) string {
		return fmt.Sprintf("%s\n\\begin{tabular}{%s}\n%s%s\\bottomrule\n\\end{tabular}}", shrinkToFit, &layout, head, strings.Join(rows, ""))
	}
	var caption, note, text string
	if t.Title != "" {
		caption = "\\caption{" + latexText(t.Title) + "}\n"
	}
	if t.Note != "" {
		note = "\\par\\smallskip{\\footnotesize " + latexText(t.Note) + "\\par}\n"
	}
	switch {
	case len(rows) <= rowsOnPage:
		text = fmt.Sprintf("%% Needs \\usepackage{booktabs,graphicx}\n\\begin{table}[htbp]\n\\centering\n%s%s\n%s\\end{table}\n", caption, shrunk(rows), note)
	case lettersAcross(t) <= lettersOnLine:
		text = fmt.Sprintf("%% Needs \\usepackage{booktabs,longtable}\n"+
			"\\begin{longtable}{%s}\n%s%s\\endfirsthead\n%[3]s\\endhead\n%s\\bottomrule\n\\end{longtable}\n%s",
			&layout, strings.Replace(caption, "\n", " \\\\\n", 1), head, strings.Join(rows, ""), note)
	default:
		// A longtable cannot be scaled, so each of its rows is a scaled part of the table.
		var parts []string
		for part := range slices.Chunk(rows, rowsOnPage*3/4) {
			parts = append(parts, shrunk(part)+" \\\\\n")
		}
		text = fmt.Sprintf("%% Needs \\usepackage{booktabs,graphicx,longtable}\n\\begin{longtable}{@{}c@{}}\n%s%s\\end{longtable}\n%s",
			strings.Replace(caption, "\n", " \\\\*\n", 1), strings.Join(parts, "\\noalign{\\bigskip}\n"), note)
	}
	_, err := io.WriteString(w, text)
	return err
}

// lettersAcross estimates a table's width, the room between columns included.
func lettersAcross(t *document.Table) (letters int) {
	for column, name := range t.Columns {
		widest := utf8.RuneCountInString(name)
		for row := range t.Rows {
			widest = max(widest, utf8.RuneCountInString(t.At(row, column).Text))
		}
		letters += widest + 3
	}
	return letters
}

func latexAlignment(t *document.Table, column int) string {
	const longestUnwrapped = 45
	if t.Numeric(column) {
		return "r"
	}
	for row := range t.Rows {
		if len(t.At(row, column).Text) > longestUnwrapped {
			return `p{0.4\linewidth}`
		}
	}
	return "l"
}

func latexCell(c document.Cell) string {
	text := latexText(c.Text)
	if len(c.Values) > 0 {
		for digit := '0'; digit <= '9'; digit++ {
			text = strings.ReplaceAll(text, "-"+string(digit), "$-$"+string(digit))
		}
	}
	return text
}

func latexText(text string) string {
	text = latexEscapes.Replace(norm.NFC.String(document.OneLine(text)))
	for strings.Contains(text, "--") { // which TeX would join into a dash
		text = strings.ReplaceAll(text, "--", "-{}-")
	}
	return text
}

// latexEscapes covers TeX's special characters and the symbols that pdfLaTeX
// does not know. Brackets and stars are braced because, at the start of a row,
// they would be read as arguments of the \\ before them.
var latexEscapes = func() *strings.Replacer {
	pairs := []string{
		`\`, `\textbackslash{}`, `{`, `\{`, `}`, `\}`, `$`, `\$`, `&`, `\&`, `#`, `\#`, `%`, `\%`, `_`, `\_`,
		`^`, `\textasciicircum{}`, `~`, `\textasciitilde{}`, `<`, `\textless{}`, `>`, `\textgreater{}`,
		`|`, `\textbar{}`, "`", `\textasciigrave{}`, `[`, `{[}`, `]`, `{]}`, `*`, `{*}`, "\ufffd", `{?}`,
	}
	maths := strings.Fields(`− - ≤ \le ≥ \ge ≠ \ne ≈ \approx ∞ \infty → \to √ \surd ′ ' ² ^2 ³ ^3 ¹ ^1 ⁻ ^-
		α \alpha β \beta γ \gamma δ \delta ε \varepsilon ζ \zeta η \eta θ \theta ι \iota κ \kappa λ \lambda
		μ \mu ν \nu ξ \xi ο o π \pi ρ \rho ς \varsigma σ \sigma τ \tau υ \upsilon φ \phi χ \chi ψ \psi ω \omega
		Γ \Gamma Δ \Delta Θ \Theta Λ \Lambda Ξ \Xi Π \Pi Σ \Sigma Υ \Upsilon Φ \Phi Ψ \Psi Ω \Omega`)
	for i := 0; i < len(maths); i += 2 {
		pairs = append(pairs, maths[i], `\ensuremath{`+maths[i+1]+`}`)
	}
	for digit := range rune(10) {
		pairs = append(pairs, string('₀'+digit), `\textsubscript{`+string('0'+digit)+`}`)
	}
	return strings.NewReplacer(pairs...)
}()
