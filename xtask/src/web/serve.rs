//! The site's files, on loopback only.

use anyhow::{Context, Result};
use std::fs;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::{Path, PathBuf};

/// The site is served from a subfolder, so that a path which works only at the root shows at once.
const FOLDER: &str = "/varga/";
const MAX_REQUEST: u64 = 4 << 20;
const TYPES: [(&str, &str); 6] = [
    (".html", "text/html; charset=utf-8"),
    (".css", "text/css"),
    (".js", "text/javascript"),
    (".wasm", "application/wasm"),
    (".svg", "image/svg+xml"),
    (".txt", "text/plain; charset=utf-8"),
];

pub struct Server {
    listener: TcpListener,
    site: PathBuf,
}

impl Server {
    pub fn bind(site: &Path, port: u16) -> Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
            .with_context(|| format!("cannot listen on port {port}; choose another with --port"))?;
        let site = site.into();
        Ok(Self { listener, site })
    }

    pub fn address(&self) -> Result<String> {
        Ok(format!("http://{}{FOLDER}", self.listener.local_addr()?))
    }

    pub fn serve(self) {
        for stream in self.listener.incoming().flatten() {
            let site = self.site.clone();
            // A browser that hangs up needs no word about it.
            std::thread::spawn(move || respond(&stream, &site).ok());
        }
    }
}

/// The type and the bytes of the file at a path. The site is flat, so a name has no slash.
fn file(site: &Path, path: &str) -> Option<(&'static str, Vec<u8>)> {
    let name = match path.strip_prefix(FOLDER)? {
        "" => "index.html",
        name => name,
    };
    let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '.' || c == '-';
    let (_, kind) = TYPES
        .iter()
        .find(|(end, _)| name.ends_with(end) && name.chars().all(is_plain))?;
    Some((kind, fs::read(site.join(name)).ok()?))
}

fn respond(mut stream: &TcpStream, site: &Path) -> io::Result<()> {
    let mut lines = BufReader::new(stream.take(MAX_REQUEST))
        .lines()
        .map_while(Result::ok);
    let request = lines.next().unwrap_or_default();
    lines.find(String::is_empty);
    let target = request.split(' ').nth(1).unwrap_or_default();
    let path = target.split('?').next().unwrap_or_default();
    let (head, body) = match file(site, path) {
        Some((kind, body)) => (format!("200 OK\r\nContent-Type: {kind}"), body),
        None if path == "/" => (
            format!("302 Found\r\nLocation: {FOLDER}{}", &target[1..]),
            Vec::new(),
        ),
        None => ("404 Not Found".into(), b"Not found\n".into()),
    };
    let length = body.len();
    let head = format!("HTTP/1.1 {head}\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n");
    stream.write_all(&[head.into_bytes(), body].concat())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_files_of_the_site_are_served() {
        let folder = tempfile::tempdir().unwrap();
        let site = folder.path().join("site");
        fs::create_dir(&site).unwrap();
        fs::write(site.join("index.html"), "inside").unwrap();
        fs::write(folder.path().join("other.txt"), "outside").unwrap();
        assert_eq!(file(&site, "/varga/").unwrap().1, b"inside");
        for path in ["/index.html", "/varga/../other.txt", "/varga/missing.js"] {
            assert_eq!(file(&site, path), None, "{path}");
        }
    }
}
