//! The attributes of HTML tags and of Pandoc's headings and blocks, and which of them hide.

const HIDING_CLASSES: [&str; 4] = ["notes", "speaker-notes", "hidden", "content-hidden"];
/// Quarto shows what has one of these keys only in some versions of a document.
const CONDITIONS: [&str; 3] = ["when-profile", "unless-profile", "when-meta"];
const ATTRIBUTES_WITHOUT_VALUE: [&str; 4] = ["hidden", "open", "markdown", "/"];

/// Each key with its value, if it has one.
pub fn pairs(attributes: &str) -> impl Iterator<Item = (&str, Option<&str>)> {
    let mut quote = None;
    let is_separator = move |c: char| {
        match quote {
            Some(open) if open == c => quote = None,
            None if "\"'".contains(c) => quote = Some(c),
            _ => {}
        }
        quote.is_none() && (c.is_whitespace() || "{}".contains(c))
    };
    attributes.split(is_separator).filter(|word| !word.is_empty()).map(|word| {
        let pair = word.split_once('=');
        pair.map_or((word, None), |(key, value)| (key, Some(value.trim_matches(['"', '\'']))))
    })
}

/// Whether a word between braces is one of Pandoc's attributes, and not an element of a set.
pub fn is_attribute(word: &str) -> bool {
    word == "-"
        || word.strip_prefix(['.', '#']).is_some_and(|it| it.starts_with(char::is_alphabetic))
        || word.split_once('=').is_some_and(|(key, _)| key.len() > 3)
}

/// Whether the attributes of a heading, a block or a tag keep it from the room.
pub fn hides(attributes: &str) -> bool {
    let is_hiding = |class: &str| HIDING_CLASSES.contains(&class.trim_matches(['.', ':', ',']));
    pairs(&attributes.to_lowercase()).any(|pair| match pair {
        (class, None) => is_hiding(class),
        ("class", Some(classes)) => classes.split_whitespace().any(is_hiding),
        ("visibility" | "data-visibility", Some(value)) => value == "hidden",
        ("style", Some(style)) => {
            let style = style.replace(' ', "");
            style.contains("display:none") || style.contains("visibility:hidden")
        }
        (key, Some(_)) => key == "hidden" || CONDITIONS.contains(&key),
    })
}

/// The name and the attributes of the HTML tag that starts the text. Comparisons such as
/// `a<b is hidden if c>d` are no tags.
pub fn tag_at(text: &str) -> Option<(&str, &str)> {
    let rest = text.strip_prefix('<')?;
    let (inside, after) = rest.split_at(rest.find(['<', '>'])?);
    let (name, attributes) = inside.split_once(char::is_whitespace).unwrap_or((inside, ""));
    let is_name = |name: &str| {
        name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
    };
    let is_pair = |(key, value): (&str, Option<&str>)| {
        ATTRIBUTES_WITHOUT_VALUE.contains(&key)
            || (is_name(key) && (value.is_some() || key.contains('-')))
    };
    let is_tag =
        attributes.strip_prefix("class").is_some_and(|it| it.trim_start().starts_with('='))
            || (after.starts_with('>') && pairs(attributes).all(is_pair));
    (is_name(name) && is_tag).then_some((name, attributes))
}
