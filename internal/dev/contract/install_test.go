package contract

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	installedPath    = "github.com/bezout/bezout"
	installedVersion = "v0.1.0"
	installedProgram = `package main

import (
	"context"
	"fmt"
	"log"
	"math/big"
	"strings"

	"github.com/bezout/bezout/diophantine"
	_ "github.com/bezout/bezout/gpc"
	"github.com/bezout/bezout/identify"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
	"github.com/bezout/bezout/tune"
)

func must[T any](result T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return result
}

func main() {
	c := must(diophantine.Place(diophantine.PlaceSpec{Plant: lti.MustParse("1/s^2"), Poles: poly.MustParse("(s + 1)^3")}))
	fmt.Println(c.R.DescendingFloats(), c.S.DescendingFloats())

	file := strings.NewReader("u,y\n1,0\n0,2\n1,1\n1,2.5\n0,3.25\n0,1.625\n")
	data := must(identify.ReadCSV(file, identify.Columns{Input: "u", Output: "y"}))
	plant := must(identify.ARX(data, identify.Orders{A: 1, Terms: 1})).Plant
	fmt.Println(plant.Num.AscendingFloats(), plant.Den.AscendingFloats())

	spec := tune.Spec{Plants: []lti.TF{lti.MustParse("exp(-s)/(s+1)")}, Ms: big.NewRat(14, 10)}
	pi := must(tune.PI(context.Background(), spec, nil))
	fmt.Println(must(tune.Check(spec, pi.Controller)).Met)

	model := must(statespace.FromTF(lti.MustParse("4/(s-3)")))
	gain := must(statespace.LQR(statespace.LQRSpec{Plant: model})).Gain
	fmt.Printf("%.6g\n", model.A.Sub(model.B.Mul(gain)))
}
`
	// s^2 (s + 3) + 3s + 1 is (s + 1)^3. The log follows y⁺ = 0.5y + 2u. The regulator's pole is -√(3² + 4²).
	installedOutput = "[1 3] [3 1]\n[0 2] [1 -0.5]\ntrue\n[-5]"
)

// commandIn runs a command with more variables in its environment, and returns its output.
func commandIn(t *testing.T, dir string, env []string, name string, args ...string) string {
	t.Helper()
	cmd := exec.Command(name, args...)
	var complaints bytes.Buffer
	cmd.Dir, cmd.Stderr = dir, &complaints
	for _, v := range cmd.Environ() {
		if !strings.HasPrefix(v, "GIT_") { // in a git hook they point at the checkout
			cmd.Env = append(cmd.Env, v)
		}
	}
	cmd.Env = append(cmd.Env, env...)
	out, err := cmd.Output()
	require.NoError(t, err, "%s %v: %s", name, args, &complaints)
	return strings.TrimSpace(string(out))
}

func fileURL(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

func writeTree(t *testing.T, dir string, files map[string][]byte) {
	t.Helper()
	for name, data := range files {
		name = filepath.Join(dir, name)
		require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o750))
		require.NoError(t, os.WriteFile(name, data, 0o600))
	}
}

// moduleFiles reads the checkout, without hidden folders and other modules.
func moduleFiles(t *testing.T) map[string][]byte {
	files := map[string][]byte{}
	require.NoError(t, fs.WalkDir(os.DirFS("."), ".", func(name string, d fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		hidden := strings.HasPrefix(d.Name(), ".")
		if d.IsDir() {
			if _, err := os.Stat(filepath.Join(name, "go.mod")); err == nil || hidden {
				return fs.SkipDir
			}
		} else if d.Type().IsRegular() && !hidden {
			files[name], err = os.ReadFile(name)
		}
		return err
	}))
	return files
}

// The other modules come from the files of the module cache, which are only read. Nothing uses the network.
func TestInstallingOutsideTheCheckout(t *testing.T) {
	if testing.Short() {
		t.Skip("it compiles the module again")
	}
	for _, tool := range []string{"go", "git"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skip(err)
		}
	}
	files := moduleFiles(t)
	cached := fileURL(filepath.Join(commandIn(t, ".", nil, "go", "env", "GOMODCACHE"), "cache", "download"))
	buildCache := commandIn(t, ".", nil, "go", "env", "GOCACHE")
	goTool := filepath.Join(commandIn(t, ".", nil, "go", "env", "GOROOT"), "bin", "go")
	// Both ways put the same version into the same folder, so that it is compiled once. Each must fetch it anew.
	gopath := t.TempDir()
	install := func(t *testing.T, version string, source ...string) {
		modules := filepath.Join(gopath, "pkg", "mod")
		require.NoError(t, os.RemoveAll(filepath.Join(modules, installedPath+"@"+installedVersion)))
		require.NoError(t, os.RemoveAll(filepath.Join(modules, "cache", "download", installedPath)))
		dir := t.TempDir()
		env := append([]string{
			"GOENV=off", "GOWORK=off", "GOTOOLCHAIN=local", "CGO_ENABLED=0", "GOSUMDB=off", "GOPRIVATE=", "GONOPROXY=",
			"GOFLAGS=-modcacherw -buildvcs=false", "GOPATH=" + gopath, "GOMODCACHE=", "GOCACHE=" + buildCache,
		}, source...)
		writeTree(t, dir, map[string][]byte{"main.go": []byte(installedProgram)})
		commandIn(t, dir, env, goTool, "mod", "init", "example.com/user")
		commandIn(t, dir, env, goTool, "get", installedPath+"@"+version)
		assert.Equal(t, installedOutput, commandIn(t, dir, env, goTool, "run", "-mod=mod", "."))
		linked := commandIn(t, dir, env, goTool, "list", "-deps", ".")
		assert.Contains(t, linked, "gonum.org/v1/gonum/mat")
		assert.NotContains(t, linked, "gonum.org/v1/plot")
		assert.NotContains(t, linked, installedPath+"/figure")
	}
	t.Run("zip", func(t *testing.T) {
		const version = installedVersion
		var archive bytes.Buffer
		w := zip.NewWriter(&archive)
		for name, data := range files {
			must(must(w.Create(installedPath + "@" + version + "/" + name)).Write(data))
		}
		require.NoError(t, w.Close())
		proxy := t.TempDir()
		writeTree(t, filepath.Join(proxy, installedPath, "@v"), map[string][]byte{
			"list": []byte(version), version + ".info": []byte(`{"Version": "` + version + `"}`),
			version + ".mod": files["go.mod"], version + ".zip": archive.Bytes(),
		})
		install(t, version, "GOPROXY="+fileURL(proxy)+","+cached)
	})
	t.Run("git", func(t *testing.T) {
		repository := t.TempDir()
		writeTree(t, repository, files)
		env := []string{
			"GIT_CONFIG_GLOBAL=" + filepath.Join(t.TempDir(), "config"), "GIT_CONFIG_NOSYSTEM=1", "GIT_ALLOW_PROTOCOL=file",
			"GOPROXY=" + cached, "GONOPROXY=" + installedPath,
		}
		for _, args := range [][]string{
			{"init", "-b", "main"},
			{"add", "."},
			{"-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "-m", "Copy the module"},
			{"tag", installedVersion},
			{"config", "--global", "url." + fileURL(repository) + ".insteadOf", "https://" + installedPath},
		} {
			commandIn(t, repository, env, "git", args...)
		}
		install(t, "main", env...)
	})
}
