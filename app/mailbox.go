package app

import "sync"

// mailbox carries functions from jobs to the workspace's goroutine, in order.
type mailbox struct {
	mu      sync.Mutex
	queue   []func()
	arrived chan struct{}
	wake    func()
}

func (m *mailbox) put(apply func()) {
	m.mu.Lock()
	m.queue = append(m.queue, apply)
	m.mu.Unlock()
	select {
	case m.arrived <- struct{}{}:
	default:
	}
	if m.wake != nil {
		m.wake()
	}
}

func (m *mailbox) take() func() {
	m.mu.Lock()
	defer m.mu.Unlock()
	if len(m.queue) == 0 {
		return nil
	}
	apply := m.queue[0]
	m.queue[0], m.queue = nil, m.queue[1:]
	return apply
}
