//! A student who does just what each sentence about a slip says. It shares no code with the
//! repairs.

/// A token, and its number in the answer as it was typed. One that is put in has none.
type Numbered = (Option<usize>, String);

/// Operands are letters, so every number in a sentence is that of a token.
pub(super) fn numbers_in(sentence: &str) -> Vec<usize> {
    let words = sentence.split(|c: char| !c.is_ascii_digit());
    words.filter_map(|word| word.parse().ok()).collect()
}

pub(super) fn carry_out(answer: &[String], sentences: &[String]) -> Vec<String> {
    let mut tokens: Vec<Numbered> = (1..).map(Some).zip(answer.iter().cloned()).collect();
    for sentence in sentences {
        check_quotes(answer, sentence);
        follow(sentence.trim_end_matches('.'), &mut tokens);
    }
    tokens.into_iter().map(|(_, text)| text).collect()
}

/// Each "token 3, +" and each "tokens 1 to 3, a + b" must quote the answer.
fn check_quotes(answer: &[String], sentence: &str) {
    for mention in sentence.split("oken").skip(1) {
        let (numbers, rest) = mention.split_once(", ").unwrap();
        let numbers = numbers_in(numbers);
        let quoted = answer[numbers[0] - 1..numbers[numbers.len() - 1]].concat();
        let rest = rest.replace(' ', "");
        let shown = rest.split('…').next().unwrap();
        assert!(
            rest.starts_with(&quoted) || quoted.starts_with(shown),
            "{sentence}"
        );
    }
}

fn follow(sentence: &str, tokens: &mut Vec<Numbered>) {
    let numbers = numbers_in(sentence);
    let first = numbers.first();
    let last = numbers.last();
    if let Some(rest) = sentence.strip_prefix("You left out ") {
        let at = gap(sentence, tokens);
        let new = rest.split_once(", which ").unwrap().0.split(' ');
        tokens.splice(at..at, new.map(|text| (None, text.to_owned())));
    } else if sentence.contains(", is out of place") {
        let token = tokens.remove(find(first, tokens));
        tokens.insert(gap(sentence, tokens), token);
    } else if let Some((_, text)) = sentence.split_once(", should be ") {
        let at = find(first, tokens);
        tokens[at].1 = text.to_owned();
    } else if sentence.ends_with("does not belong there") {
        tokens.remove(find(first, tokens));
    } else if sentence.ends_with("do not belong there") {
        tokens.remove(find(last, tokens));
        tokens.remove(find(first, tokens));
    } else if sentence.starts_with("Brackets are missing round") {
        tokens.insert(find(last, tokens) + 1, (None, ")".to_owned()));
        tokens.insert(find(first, tokens), (None, "(".to_owned()));
    } else if sentence.contains("have changed places") {
        let (one, other) = sentence.split_once(", and token").unwrap();
        let [one, other] = [one, other].map(|part| {
            let numbers = numbers_in(part);
            find(numbers.first(), tokens)..find(numbers.last(), tokens) + 1
        });
        let earlier = tokens[one.clone()].to_vec();
        let later = tokens[other.clone()].to_vec();
        tokens.splice(other, earlier);
        tokens.splice(one, later);
    } else {
        panic!("a student could not follow this: {sentence}");
    }
}

fn find(number: Option<&usize>, tokens: &[Numbered]) -> usize {
    let mut numbers = tokens.iter().map(|(number, _)| number.as_ref());
    numbers.position(|it| it == number).unwrap()
}

/// The place that the end of a sentence gives.
fn gap(sentence: &str, tokens: &[Numbered]) -> usize {
    if sentence.ends_with("at the start") {
        return 0;
    }
    find(numbers_in(sentence).last(), tokens) + 1
}
