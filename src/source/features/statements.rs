//! Gathers tokens into statements, through includes.

use std::path::PathBuf;
use std::rc::Rc;

use indexmap::IndexSet;

use super::Code;
use super::lexer::{Lexer, Token, TokenKind};
use crate::font::Result;
use crate::source::limits::{FEATURE_BYTES, INCLUDE_DEPTH, INCLUDES, STATEMENT_TOKENS, repeated_feature_bytes};
use crate::source::reader::{Reader, folder_of};
use crate::text::{abbreviated, grouped};

pub(super) struct Statement {
    pub tokens: Vec<Token>,
    /// The `;`, `{` or `}` after them; `None` at the end of the code.
    pub end: Option<Token>,
}

pub(super) struct Statements<'a> {
    /// The pieces to come, last first.
    waiting: Vec<Code>,
    /// The piece that is being read, then each file that is being included, with its identity.
    open: Vec<(Lexer, PathBuf)>,
    folders: Vec<PathBuf>,
    reader: &'a Reader<'a>,
    includes: usize,
    /// The identities of the files that have been included.
    included: IndexSet<PathBuf>,
    /// The size of the code that has been met so far.
    pub bytes: usize,
    /// How much of that is files that were included again.
    repeated_bytes: usize,
    /// The pieces and files that have been read, each once.
    pub pieces: Vec<Rc<Code>>,
    /// The includes that were not found.
    pub missing: Vec<Token>,
}

fn too_much_code() -> String {
    format!("past a limit: more than {} MiB of feature code", FEATURE_BYTES >> 20)
}

impl<'a> Statements<'a> {
    pub fn new(reader: &'a Reader) -> Self {
        let (waiting, open, folders, included, pieces, missing) = Default::default();
        Self { waiting, open, folders, reader, includes: 0, included, bytes: 0, repeated_bytes: 0, pieces, missing }
    }

    /// Takes the code that is to come next.
    pub fn feed(&mut self, mut code: Vec<Code>, folders: &[PathBuf]) -> Result<()> {
        self.bytes += code.iter().map(|piece| piece.text().len()).sum::<usize>();
        if let Some(first) = code.first().filter(|_| self.bytes > FEATURE_BYTES) {
            return Err(self.reader.error_in(&first.file.path, too_much_code()));
        }
        code.reverse();
        (self.waiting, self.folders) = (code, folders.into());
        Ok(())
    }

    fn start(&mut self, code: Code, identity: PathBuf) {
        let code = Rc::new(code);
        if code.repeats.is_none() {
            self.pieces.push(code.clone());
        }
        self.open.push((Lexer::new(code), identity));
    }

    pub fn next(&mut self) -> Result<Option<Statement>> {
        let mut tokens = Vec::new();
        while let Some(token) = self.token()? {
            if matches!(token.kind, TokenKind::Symbol(b';' | b'{' | b'}')) {
                return Ok(Some(Statement { tokens, end: Some(token) }));
            } else if tokens.len() == STATEMENT_TOKENS {
                let limit = grouped(STATEMENT_TOKENS);
                return Err(token.error(format!("past a limit: more than {limit} words in one statement")));
            }
            tokens.push(token);
        }
        Ok((!tokens.is_empty()).then_some(Statement { tokens, end: None }))
    }

    fn token(&mut self) -> Result<Option<Token>> {
        loop {
            let Some((lexer, _)) = self.open.last_mut() else {
                let Some(code) = self.waiting.pop() else { return Ok(None) };
                let identity = code.is_whole().then(|| self.reader.disk.identity(&code.file.path));
                self.start(code, identity.unwrap_or_default());
                continue;
            };
            match lexer.next() {
                Some(token) if token.kind == TokenKind::Include => self.include(&token)?,
                Some(token) => return Ok(Some(token)),
                None => drop(self.open.pop()),
            }
        }
    }

    fn include(&mut self, token: &Token) -> Result<()> {
        let (name, disk) = (token.text().trim().replace('\\', "/"), self.reader.disk);
        let shown = abbreviated(&name);
        let beside = folder_of(&token.code.file.path);
        let folders = self.folders.iter().take(1).chain([&beside]).chain(self.folders.iter().skip(1));
        let found = folders.map(|folder| disk.spelling(&folder.join(&name))).find(|path| disk.is_file(path));
        let Some(path) = found else {
            self.missing.push(token.clone());
            if self.reader.options.is_for_working_names {
                return Ok(());
            }
            return Err(token.error(format!("the included file {shown} is missing")));
        };
        let identity = disk.identity(&path);
        self.includes += 1;
        if self.open.iter().any(|(_, open)| *open == identity) {
            return Err(token.error(format!("the includes go round in a cycle: {shown} is being read already")));
        } else if self.open.len() > INCLUDE_DEPTH {
            return Err(token.error(format!("past a limit: includes are nested more than {INCLUDE_DEPTH} deep")));
        } else if self.includes > INCLUDES {
            return Err(token.error(format!("past a limit: more than {} includes", grouped(INCLUDES))));
        }
        let file = self.reader.text_or(&path, |cause| token.error(format!("{shown} cannot be read: {cause}")))?;
        let (number, is_new) = self.included.insert_full(identity.clone());
        self.bytes += file.text().len();
        self.repeated_bytes += if is_new { 0 } else { file.text().len() };
        if self.bytes > FEATURE_BYTES {
            return Err(token.error(too_much_code()));
        } else if self.repeated_bytes > repeated_feature_bytes(self.bytes - self.repeated_bytes) {
            let problem = "so often that the feature code grows to over 100 times its size";
            return Err(token.error(format!("past a limit: {shown} is included {problem}")));
        }
        self.reader.add_part(&path);
        let mut code = Code::whole(file);
        code.repeats = (!is_new).then_some(number);
        self.start(code, identity);
        Ok(())
    }
}
