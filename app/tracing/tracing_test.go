package tracing

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/png"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"plateau/app/cohort"
	"plateau/app/table"
	"plateau/stats/rebuild"
)

func TestOnlyWholePicturesOfAStatedSizeAreDecoded(t *testing.T) {
	var file bytes.Buffer
	if err := png.Encode(&file, image.NewGray(image.Rect(0, 0, 30, 20))); err != nil {
		t.Fatal(err)
	}
	if picture, err := Decode("a.png", file.Bytes()); err != nil || picture.Size != image.Pt(30, 20) {
		t.Errorf("got %v, %v", picture, err)
	}
	huge := slices.Clone(file.Bytes())
	binary.BigEndian.PutUint64(huge[16:], 8000<<32|5001)
	binary.BigEndian.PutUint32(huge[29:], crc32.ChecksumIEEE(huge[12:29]))
	for want, contents := range map[string][]byte{
		"40 million pixels": huge, "not a PNG or JPEG": []byte("%PDF-1.7"), "cut short": file.Bytes()[:50], "damaged": []byte("\xff\xd8\xff\x00"),
	} {
		if _, err := Decode("a.png", contents); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestPointsAreReadAsDigitisersWriteThem(t *testing.T) {
	want := []rebuild.Point{{Time: 0.5, Survival: 1}, {Time: 1.5, Survival: 0.755}, {Time: 4, Survival: 0.5}}
	for _, text := range []string{
		"0.5, 1\n1.5, 0.755\n4, 0.5\n", "x\ty\r\n0.5\t100\r\n1.5\t75.5\r\n4\t50\r\n", "0,5;100\n1,5;75,5\n4;50\n",
		"n,survival,time\n1,1,0.5\n2,0.755,1.5\n3,0.5,4\n", string(PointsCSV(want)),
	} {
		if got, err := ReadPoints(t.Context(), "points", []byte(text)); err != nil || !slices.Equal(got, want) {
			t.Errorf("%q gave %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"a,b,c\n1,2,3\n4,5,6\n", "time,survival\n1,0.9\n2,\n3,0.5\n", "time,survival\n1,high\n2,low\n", "time,survival\n"} {
		if got, err := ReadPoints(t.Context(), "points", []byte(text)); err == nil {
			t.Errorf("%q gave %v", text, got)
		}
	}
}

func TestNumbersAtRiskAreReadAsJournalsPrintThem(t *testing.T) {
	curve := []rebuild.Point{{Time: 3}}
	want := []rebuild.AtRisk{{Time: 0, Patients: 1200}, {Time: 1.5, Patients: 800}, {Time: 2, Patients: 7}}
	for _, typed := range [][2]string{
		{"0 1.5 2", "1200 800 7"}, {"0, 1.5, 2", "1,200 (0)\t800 (31)\n7 (402)"}, {"0 1,5 2", "1200,800,7"}, {"0;1.5;2;4;6", "1200\u00a0800 7"},
	} {
		if got, err := atRiskTable(typed[0], typed[1], curve); err != nil || !slices.Equal(got, want) {
			t.Errorf("%q gave %v, %v", typed, got, err)
		}
	}
	for _, typed := range [][2]string{{"0 1 2", "90 80"}, {"0 1", "90 80 70"}, {"", "90 80"}, {"0 1", "90 8.5"}, {"0 one", "90 80"}} {
		if got, err := atRiskTable(typed[0], typed[1], curve); err == nil {
			t.Errorf("%q gave %v", typed, got)
		}
	}
}

func rebuilt(t *testing.T, source, name, atRisk string) Rebuilt {
	t.Helper()
	points := []rebuild.Point{{Time: 6, Survival: 0.75}, {Time: 18, Survival: 0.5}, {Time: 48, Survival: 0.5}}
	figure := Figure{Source: source, Unit: cohort.Months, Times: "0 12 24 60", Curves: []Curve{{Name: name, Pasted: points, AtRisk: atRisk}}}
	r, err := figure.Rebuild(t.Context(), nil, Rebuilt{})
	if err != nil || !r.Complete() {
		t.Fatal(err, r.Arms[0].Problem)
	}
	return r
}

func build(t *testing.T, file []byte, roles cohort.Roles) *cohort.Cohort {
	t.Helper()
	read, err := table.Read(t.Context(), "rows.csv", file, table.Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	c, err := cohort.Build(read, roles)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestASavedFileSaysWhatItWasReconstructedFrom(t *testing.T) {
	for atRisk, want := range map[string][]float64{"40 30 15 0": {0, 12, 24}, "40": nil} {
		rows := rebuilt(t, `Trial, "Figure 2"; 1990`, "A [low dose]", atRisk).Rows()
		c := build(t, rows.CSV(), rows.Roles())
		if len(c.Reconstructed) != 1 || !slices.Equal(c.Reconstructed[0].AtRiskTimes, want) || len(c.Reconstructed[0].Rows) != 40 || c.JoinsStudies() {
			t.Errorf("got %+v", c.Reconstructed)
		}
		if got := c.ReconstructedFrom(); got != `reconstructed from Trial, "Figure 2"; 1990` {
			t.Errorf("got %q", got)
		}
		extract, err := c.Extract(nil)
		if err != nil || !reflect.DeepEqual(build(t, extract.CSV, extract.Roles).Reconstructed, c.Reconstructed) {
			t.Errorf("a copy to share has lost it: %v", err)
		}
	}
}

func TestAJoinedArmTakesTheStudysUnit(t *testing.T) {
	study := build(t, []byte("years,died,rx\n1,1,b\n2,0,a\n3,1,a\n4,0,b\n"), cohort.Roles{Time: "years", Event: "died"})
	rows, err := rebuilt(t, "Figure 2", "Published", "40 30 15").Join(study, "rx")
	if err != nil {
		t.Fatal(err)
	}
	c := build(t, rows.CSV(), rows.Roles())
	if !slices.Equal(c.Data.Time[:4], study.Data.Time) || math.Abs(slices.Max(c.Data.Time[4:])-4) > 1e-9 || c.Unit != cohort.Years || c.Events != 22 {
		t.Errorf("got %v in %s, with %d events", c.Data.Time, c.Unit, c.Events)
	}
	if levels := c.Data.Covariates[0].Levels; !slices.Equal(levels, []string{"a", "b", "Published"}) || !c.JoinsStudies() || c.ReconstructedFrom() != "partly reconstructed from Figure 2" {
		t.Errorf("got %v, %s", levels, c.ReconstructedFrom())
	}
	early, err := c.Recensored(t.Context(), rebuild.Early)
	if err != nil || !slices.Equal(early.Time[:4], study.Data.Time) || early.Time[42] > 2.5 || c.Data.Time[42] < 3.5 {
		t.Errorf("censored early, the times are %v, %v", early.Time, err)
	}
	if _, err := rebuilt(t, "Figure 3", "published", "40").Join(c, "arm"); err == nil || !strings.Contains(err.Error(), "already has an arm") {
		t.Errorf("got %v", err)
	}
	study.Unit = ""
	if _, err := rebuilt(t, "Figure 3", "Other", "40").Join(study, ""); err == nil || !strings.Contains(err.Error(), "unit of time") {
		t.Errorf("got %v", err)
	}
}
