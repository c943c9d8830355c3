package app

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"time"

	"plateau/internal/faultlog"
)

const (
	// quietPeriod keeps work that feels instant out of the status bar.
	quietPeriod = 150 * time.Millisecond
	// progressInterval limits how often progress reaches the window.
	progressInterval = 50 * time.Millisecond
)

// Job describes background work.
type Job struct {
	// Key names the work's purpose. A new job cancels an earlier one with the
	// same key, whose result is dropped.
	Key string
	// Label is shown in the status bar: "Fitting 6 models".
	Label string
	// Independent work does not rest on the cohort. Other work is cancelled,
	// and its result dropped, when the data or their roles change.
	Independent bool
	// Lasting work, such as writing a file, goes on whatever is opened meanwhile.
	Lasting bool
}

// Activity is what the status bar shows of a running job.
type Activity struct {
	Label, Detail string
	// Done runs from 0 to 1, and is negative until the job reports progress.
	Done float64
	// Elapsed is how long the job has run, in whole seconds.
	Elapsed time.Duration
}

// Task is a running job's line to the workspace. Its methods may be called
// from any goroutine.
type Task struct {
	job      Job
	ws       *Workspace
	cancel   context.CancelFunc
	reported atomic.Int64 // Unix nanoseconds.

	// These belong to the workspace's goroutine.
	activity Activity
	visible  bool
}

// Progress reports the share of the work done, from 0 to 1, with an optional
// detail such as the time left. It is cheap enough to call often.
func (t *Task) Progress(done float64, detail string) {
	now, last := time.Now().UnixNano(), t.reported.Load()
	if now-last < int64(progressInterval) || !t.reported.CompareAndSwap(last, now) {
		return
	}
	t.post(func() {
		t.activity.Done, t.activity.Detail = min(done, 1), detail
		t.ws.notify(JobsChanged)
	})
}

// post runs apply on the workspace's goroutine, unless the job has been dropped
// by then. It is how partial results appear while the job goes on.
func (t *Task) post(apply func()) {
	t.ws.mailbox.put(func() {
		if slices.Contains(t.ws.tasks, t) {
			apply()
		}
	})
}

// Start runs work in the background, then done on the workspace's goroutine.
// Work must not touch the workspace: give it what it needs beforehand.
//
// After Cancel, done receives whatever work returned, usually context.Canceled.
// It is not called for a dropped job. A panic in work arrives as an error.
func Start[T any](w *Workspace, job Job, work func(context.Context, *Task) (T, error), done func(T, error)) {
	w.Drop(job.Key)
	ctx, cancel := context.WithCancel(context.Background())
	task := &Task{job: job, ws: w, cancel: cancel, activity: Activity{Label: job.Label, Done: -1}}
	w.tasks = append(w.tasks, task)

	finished := make(chan struct{})
	go task.keepTime(finished)
	if job.Lasting {
		w.lasting.Add(1)
	}
	go func() {
		value, err := guarded(func() (T, error) { return work(ctx, task) })
		if job.Lasting {
			w.lasting.Done()
		}
		close(finished)
		task.post(func() {
			w.dropTasks(func(t *Task) bool { return t == task })
			done(value, err)
		})
	}()
}

// keepTime reveals a job after the quiet period and then counts its seconds, so
// that the status bar moves even during a step that cannot say how far it is.
func (t *Task) keepTime(finished <-chan struct{}) {
	began := time.Now()
	for wait := quietPeriod; ; wait = time.Second {
		select {
		case <-finished:
			return
		case <-time.After(wait):
		}
		t.post(func() {
			t.visible, t.activity.Elapsed = true, time.Since(began).Truncate(time.Second)
			t.ws.notify(JobsChanged)
		})
	}
}

// guarded turns a panic into an error, so that one fault loses nobody's work.
func guarded[T any](work func() (T, error)) (value T, err error) {
	defer func() {
		if fault := recover(); fault != nil {
			faultlog.Fault(fault)
			err = ErrFault
		}
	}()
	return work()
}

// ErrFault reports a fault in Plateau itself, whose details go to the log.
var ErrFault = errors.New("a fault in Plateau stopped this step; your data and other results are unharmed")

// Running reports whether the job with this key is under way.
func (w *Workspace) Running(key string) bool {
	return slices.ContainsFunc(w.tasks, func(t *Task) bool { return t.job.Key == key })
}

// Activity describes the oldest job that has run long enough to be noticed.
func (w *Workspace) Activity() (Activity, bool) {
	for _, task := range w.tasks {
		if task.visible {
			return task.activity, true
		}
	}
	return Activity{}, false
}

// Cancel asks every running job to stop.
func (w *Workspace) Cancel() {
	for _, task := range w.tasks {
		task.cancel()
		task.activity.Label = "Stopping"
	}
	w.notify(JobsChanged)
}

// Drop cancels the job with this key, if any, and discards its result.
func (w *Workspace) Drop(key string) {
	w.dropTasks(func(t *Task) bool { return t.job.Key == key })
}

func (w *Workspace) dropTasks(match func(*Task) bool) {
	before := len(w.tasks)
	w.tasks = slices.DeleteFunc(w.tasks, func(t *Task) bool {
		if !match(t) {
			return false
		}
		t.cancel()
		return true
	})
	if len(w.tasks) < before {
		w.notify(JobsChanged)
	}
}

// FinishWriting waits for the Lasting jobs, so that quitting cuts no file short.
func (w *Workspace) FinishWriting() { w.lasting.Wait() }

// Deliver applies what background jobs have posted so far.
func (w *Workspace) Deliver() {
	for apply := w.mailbox.take(); apply != nil; apply = w.mailbox.take() {
		apply()
	}
}

// Wait delivers until no job is left, including jobs that listeners start
// meanwhile. It is for the command line and tests; the window never waits.
func (w *Workspace) Wait() {
	for w.Deliver(); len(w.tasks) > 0; w.Deliver() {
		<-w.mailbox.arrived
	}
}
