// Package store is the API behind the test providers and their ports: one JSON file for each object.
package store

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
)

// Store is a directory of objects.
type Store string

func NewID() string { return rand.Text() }

func (s Store) path(id string) string { return filepath.Join(string(s), id+".json") }

func (s Store) Put(id string, object any) error {
	text, err := json.Marshal(object)
	if err != nil {
		return err
	}
	return os.WriteFile(s.path(id), text, 0o600)
}

// Get reports whether the object exists.
func (s Store) Get(id string, object any) (bool, error) {
	text, err := os.ReadFile(s.path(id))
	if errors.Is(err, os.ErrNotExist) {
		return false, nil
	}
	if err != nil {
		return false, err
	}
	return true, json.Unmarshal(text, object)
}

func (s Store) Remove(id string) error { return os.Remove(s.path(id)) }
