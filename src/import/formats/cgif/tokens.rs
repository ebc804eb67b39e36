//! Splitting CGIF into marks and words, without its comments.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Mark(char),
    Word(&'a str),
}

/// With their lines, up to the line of a quote or comment that is not closed.
pub(super) fn tokens(mut text: &str) -> (Vec<(usize, Token<'_>)>, Option<usize>) {
    let (mut found, mut line, mut closers, mut previous) = (Vec::new(), 1, Vec::new(), ' ');
    while let Some(first) = text.chars().next() {
        let is_mark = |c: char| "[]():*?~@|<>{}#=,.".contains(c);
        let length = match first {
            '/' if text.starts_with("/*") => text[2..].find("*/").map(|end| end + 4),
            ';' => comment_length(text, closers.last().copied(), previous),
            '"' | '\'' => closing_quote(text, first).map(|end| {
                found.push((line, Token::Word(&text[1..end])));
                end + 1
            }),
            _ if first.is_whitespace() => Some(first.len_utf8()),
            _ if is_mark(first) => {
                match first {
                    '[' => closers.push(']'),
                    '(' => closers.push(')'),
                    ']' | ')' => _ = closers.pop(),
                    _ => {}
                }
                found.push((line, Token::Mark(first)));
                Some(1)
            }
            _ => {
                let end = text
                    .find(|c: char| c.is_whitespace() || c == ';' || (is_mark(c) && c != '.'))
                    .unwrap_or(text.len());
                found.push((line, Token::Word(&text[..end])));
                Some(end)
            }
        };
        let Some(length) = length else {
            return (found, Some(line));
        };
        line += text[..length].matches('\n').count();
        (text, previous) = (&text[length..], first);
    }
    (found, None)
}

/// In the standard a `;` comment runs up to the `closer` of its concept or relation. Earlier drafts end it with another
/// `;`, which is taken to be meant where the first stands apart, or where the graph plainly goes on after it.
fn comment_length(text: &str, closer: Option<char>, previous: char) -> Option<usize> {
    let end = 1 + text[1..].find(|c| c == ';' || Some(c) == closer)?;
    let Some(rest) = text[end..].strip_prefix(';') else {
        return Some(end);
    };
    let stands_apart = previous.is_whitespace() || matches!(previous, '[' | '(' | ':');
    match closer {
        Some(closer) if !stands_apart && !rest.trim_start().starts_with(['*', '?', ':', '[']) => {
            text.find(closer)
        }
        _ => Some(end + 1),
    }
}

fn closing_quote(text: &str, quote: char) -> Option<usize> {
    let mut is_escaped = false;
    text.char_indices().skip(1).find_map(|(position, c)| {
        let closes = c == quote && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        closes.then_some(position)
    })
}

pub(super) fn unescaped(word: &str) -> String {
    let (mut text, mut rest) = (String::new(), word.chars().peekable());
    while let Some(c) = rest.next() {
        text.push(
            rest.next_if(|next| c == '\\' && matches!(next, '\'' | '"' | '\\'))
                .unwrap_or(c),
        );
    }
    text
}

/// What is inside a `[Proposition: …]`, or a context without a type, that wraps the whole text.
pub(super) fn unwrapped<'a, 'b>(
    tokens: &'b [(usize, Token<'a>)],
) -> Option<&'b [(usize, Token<'a>)]> {
    let is_opener = |token: &(usize, Token<'_>)| matches!(token.1, Token::Mark('[' | '('));
    let start = 1 + tokens.get(1..)?.iter().position(is_opener)?;
    let header: Vec<Token<'_>> = tokens[..start]
        .iter()
        .map(|token| token.1)
        .filter(|&token| token != Token::Mark(':'))
        .collect();
    let is_wrapper = match header[..] {
        [Token::Mark('[')] => true,
        [Token::Mark('['), Token::Word(kind)]
        | [
            Token::Mark('['),
            Token::Word(kind),
            Token::Mark('*'),
            Token::Word(_),
        ] => kind.eq_ignore_ascii_case("Proposition"),
        _ => false,
    };
    let mut depth = 0_isize;
    let end = tokens.iter().position(|token| {
        depth +=
            isize::from(token.1 == Token::Mark('[')) - isize::from(token.1 == Token::Mark(']'));
        depth == 0
    })?;
    let is_all = tokens[end + 1..]
        .iter()
        .all(|token| token.1 == Token::Mark('.'));
    tokens.get(start..end).filter(|_| is_wrapper && is_all)
}
