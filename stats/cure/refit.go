package cure

import "context"

// Refit is FitFrom for a resample. It spares the profile of the share cured, so that share's interval is not to be used.
func (m *Model) Refit(ctx context.Context, data Data) (*Result, error) {
	f, err := m.fittingOn(data)
	if err != nil {
		return nil, err
	}
	return f.run(ctx, f.startAt(m))
}
